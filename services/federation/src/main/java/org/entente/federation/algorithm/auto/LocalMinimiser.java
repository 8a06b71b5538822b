package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import org.entente.svm.simd.Simd;

/**
 * A member's own part of a round: it finds the v that minimises C·loss(v) + λ·v + ½(v − z)ᵀσM(v − z). No other member
 * depends on how it does so, as long as its α lie within their bounds.
 */
interface LocalMinimiser {

    /**
     * One round's problem.
     *
     * @param keep the share of the last running average of z that is kept in {@code average}
     * @param stiffness σ
     * @param gap the proven relative gap so far
     * @param room this member's share of the distance between the bounds that the round aims at
     * @param alpha the typical α
     */
    record Request(
            double[] z,
            double[] average,
            double keep,
            double[] lambda,
            OwnPenalty penalty,
            double stiffness,
            double gap,
            double room,
            double alpha) {}

    /**
     * What the member found.
     *
     * @param classSums Σαa over the positive rows, followed by that over the negative ones
     * @param losses at the multiples that {@link Margins#stretch} lists of z, then of its running average
     * @param departure v − z, which stays at the member
     * @param squares Σα²/weight
     */
    record Answer(double[] classSums, double[] losses, double[] departure, double squares) {

        /** u = Σαa. */
        double[] weightedRows() {
            int n = departure.length;
            double[] u = Arrays.copyOf(classSums, n);
            Simd.add(u, n, 1, classSums, n);
            return u;
        }

        /** Σα. */
        double mass() {
            return classSums[departure.length - 1] - classSums[classSums.length - 1];
        }
    }

    Answer minimise(Request request);

    /** Prepares to go on from z after the rows or C have changed, with α expected to grow by {@code growth}. */
    void adapt(double[] z, double growth);

    /** What a checkpoint keeps for each row, if anything. */
    double[] alphas();
}
