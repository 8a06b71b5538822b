/** The command that runs every benchmark, and what several of them share. */
@NullMarked
package org.entente.benchmark;

import org.jspecify.annotations.NullMarked;
