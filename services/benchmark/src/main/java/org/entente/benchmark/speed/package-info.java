/** Rounds, seconds, bytes and memory of auto, beside pooled solvers and federated averaging. */
@NullMarked
package org.entente.benchmark.speed;

import org.jspecify.annotations.NullMarked;
