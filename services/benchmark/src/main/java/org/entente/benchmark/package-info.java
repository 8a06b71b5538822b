/** The command that runs every benchmark. */
@NullMarked
package org.entente.benchmark;

import org.jspecify.annotations.NullMarked;
