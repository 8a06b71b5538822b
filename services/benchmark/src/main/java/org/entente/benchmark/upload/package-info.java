/** How fast files are read, and how fast hostile ones are refused. */
@NullMarked
package org.entente.benchmark.upload;

import org.jspecify.annotations.NullMarked;
