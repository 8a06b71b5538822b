/** Sessions under crashes, outages and load, with real processes. */
@NullMarked
package org.entente.benchmark.endurance;

import org.jspecify.annotations.NullMarked;
