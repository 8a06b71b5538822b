/** Federations on loopback for benchmarks: in this JVM or as processes, with links that can be slowed or broken. */
@NullMarked
package org.entente.benchmark.rig;

import org.jspecify.annotations.NullMarked;
