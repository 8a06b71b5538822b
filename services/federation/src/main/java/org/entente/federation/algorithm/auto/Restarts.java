package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import org.entente.svm.simd.Simd;

/**
 * With a large C the problem is nearly a linear program, and ADMM spirals slowly around its optimum. The mean of a
 * stretch of rounds lies near the spiral's centre, so a long run goes on from there, after ever longer stretches.
 */
final class Restarts {
    private static final int FIRST_ROUND = 37;
    private static final int SHORTEST = 10;
    private static final int GROWTH = 5;

    private double[][] sums = {};
    private int count;

    /** Takes a round's state, and at the end of a stretch overwrites it with the mean. */
    void observe(int round, double[]... state) {
        if (round < FIRST_ROUND) {
            return;
        }
        if (count++ == 0) {
            sums = new double[state.length][state[0].length];
        }
        for (int k = 0; k < state.length; k++) {
            Simd.add(sums[k], 1, state[k]);
        }
        if (count >= SHORTEST + round / GROWTH) {
            for (int k = 0; k < state.length; k++) {
                double[] sum = sums[k];
                Arrays.setAll(state[k], f -> sum[f] / count);
            }
            count = 0;
        }
    }
}
