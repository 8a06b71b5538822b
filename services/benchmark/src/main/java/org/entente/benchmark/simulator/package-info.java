/** A seeded in-memory network that runs the real session protocol through faults. */
@NullMarked
package org.entente.benchmark.simulator;

import org.jspecify.annotations.NullMarked;
