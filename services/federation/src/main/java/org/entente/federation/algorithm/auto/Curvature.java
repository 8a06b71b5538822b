package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import org.entente.federation.flow.Precision;
import org.entente.svm.linear.Penalty;

/**
 * Turns second moments into a penalty: M = scale·Σω·aaᵀ + share·ridge. The members' own penalties add up to the one
 * made of the summed moments with a share of 1.
 *
 * <p>Entries off the diagonal exist only among the features {@code kept}. They travel divided by the roots of their two
 * diagonal entries, which leaves them within ±1, where four bytes are enough.
 *
 * @param summed the diagonal of the summed moments
 * @param alpha the typical α of a support vector. It is C when most rows near the margin are at their bound, and far
 *     less when the classes are separable
 */
record Curvature(double[] summed, int[] kept, double alpha, Size size) {
    private static final double SCALE = 0.5;
    private static final double FULL_RIDGE = 0.7;
    private static final double RIDGE_A_MEMBER = 0.1;
    private static final double DIAGONAL_RIDGE = 2;
    /** Each of a kernel's features is in every row, so the diagonal misses most of the curvature. */
    private static final double KERNEL_RIDGE = 12;
    /** A diagonal entry with no line to offset it is stiff against every direction that involves the feature. */
    private static final double ALONE = 0.5;

    private static final double KERNEL_ALONE = 0.25;

    /** Whether there is anything off the diagonal. */
    boolean full() {
        return kept.length > 1;
    }

    Precision format() {
        return Precision.within(1.5, size.members(), 1);
    }

    /** Moments below the diagonal, line after line, as they travel. */
    double[] pack(double[][] lines) {
        double[] roots = roots();
        double[] packed = new double[kept.length * (kept.length - 1) / 2];
        for (int p = 0, at = 0; p < kept.length; p++) {
            for (int q = 0; q < p; q++) {
                packed[at++] = lines[p][q] / (roots[p] * roots[q]);
            }
        }
        return packed;
    }

    /** A member's M. */
    Penalty own(double[] diagonal, double[] packed, double share) {
        return penalty(entries(diagonal, share), packed, 1);
    }

    /** R + σ·ΣM. */
    Penalty pooled(double[] packed, double stiffness) {
        double[] entries = entries(summed, 1);
        Arrays.setAll(entries, f -> stiffness * entries[f] + (f < entries.length - 1 ? 1 : 0));
        return penalty(entries, packed, stiffness);
    }

    private double scale() {
        return SCALE * alpha;
    }

    private double[] entries(double[] diagonal, double share) {
        double[] entries = new double[diagonal.length];
        double ridge = share * ridge();
        double alone = size.kernel() ? KERNEL_ALONE : ALONE;
        Arrays.setAll(entries, f -> alone * scale() * diagonal[f] + ridge);
        // Outweighs the rounding of the summed entries, so that their matrix stays positive definite.
        double damping = Math.scalb(2 * Math.sqrt((double) size.members() * kept.length), -format().fractionBits());
        for (int f : kept) {
            entries[f] = scale() * (diagonal[f] + share * damping * summed[f]) + ridge;
        }
        // The bias moves every margin by 1, where a weight moves them by about the length of a row.
        entries[entries.length - 1] -= ridge * (1 - (size.weight() + 1) / (size.trace() + 1));
        return entries;
    }

    /** With a large C the moments dwarf a fixed ridge, and a member would stray wherever its own rows leave it free. */
    private double ridge() {
        if (!full()) {
            return size.kernel() ? KERNEL_RIDGE : DIAGONAL_RIDGE;
        }
        double[] sorted =
                Arrays.stream(kept).mapToDouble(f -> summed[f]).sorted().toArray();
        double typicalSquare = sorted[sorted.length / 2] / summed[summed.length - 1];
        return FULL_RIDGE + RIDGE_A_MEMBER * size.members() * alpha * typicalSquare;
    }

    private Penalty penalty(double[] entries, double[] packed, double stiffness) {
        if (!full()) {
            return Penalty.diagonal(entries);
        }
        double[][] triangle = new double[entries.length][];
        for (int f = 0; f < triangle.length; f++) {
            triangle[f] = new double[f + 1];
            triangle[f][f] = entries[f];
        }
        double[] roots = roots();
        for (int p = 0, at = 0; p < kept.length; p++) {
            double factor = stiffness * scale() * roots[p];
            for (int q = 0; q < p; q++) {
                triangle[kept[p]][kept[q]] = factor * roots[q] * packed[at++];
            }
        }
        return Penalty.dense(triangle);
    }

    private double[] roots() {
        return Arrays.stream(kept).mapToDouble(f -> Math.sqrt(summed[f])).toArray();
    }
}
