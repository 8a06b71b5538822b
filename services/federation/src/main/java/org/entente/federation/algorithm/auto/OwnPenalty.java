package org.entente.federation.algorithm.auto;

import org.entente.svm.linear.Penalty;
import org.jspecify.annotations.Nullable;

/**
 * A member's M.
 *
 * @param triangle its lower triangle, if it has few enough features for the smooth step to factor its own matrices
 */
record OwnPenalty(Penalty matrix, double @Nullable [][] triangle) {}
