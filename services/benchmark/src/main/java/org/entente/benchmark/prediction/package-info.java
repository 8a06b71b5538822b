/** How fast a participant predicts. */
@NullMarked
package org.entente.benchmark.prediction;

import org.jspecify.annotations.NullMarked;
