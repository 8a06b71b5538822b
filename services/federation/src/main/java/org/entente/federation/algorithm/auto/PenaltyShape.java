package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import org.entente.federation.flow.Precision;
import org.entente.svm.linear.Penalty;
import org.entente.svm.simd.Simd;

/**
 * Turns second moments into a penalty: M = scale·Σω·aaᵀ + share·ridge. The members' own penalties add up to the one
 * made of the summed moments with a share of 1.
 *
 * <p>Entries off the diagonal exist only among the features {@code kept}. They travel divided by the roots of their two
 * diagonal entries, which leaves them within ±1, where four bytes are enough.
 *
 * <p>A feature without a line is taken as its mean times the bias, plus a rest that has only a diagonal entry. Otherwise
 * features that are nearly constant would all push the same way as the bias, with nothing in M to show it.
 *
 * @param summed the diagonal of the summed moments
 * @param firstMoments the summed Σω·a, or nothing where they are not summed
 * @param alpha the typical α of a support vector. It is C when most rows near the margin are at their bound, and far
 *     less when the classes are separable
 */
record PenaltyShape(double[] summed, double[] firstMoments, int[] kept, double alpha, ProblemSize size, Tuning tuning) {
    private static final double SCALE = 0.5;
    private static final double FULL_RIDGE = 0.7;
    /** Each of a kernel's features is in every row, so the diagonal misses most of the curvature. */
    private static final double KERNEL_RIDGE = 12;
    /** A diagonal entry with no line to offset it is stiff against every direction that involves the feature. */
    private static final double ALONE = 0.5;

    private static final double KERNEL_ALONE = 0.25;

    /** About the means, the bias's entry alone stands for all that the rows have in common. */
    private static final double CENTRED_BIAS = 1.5;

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
    OwnPenalty own(double[] diagonal, double[] ownFirstMoments, double[] packed, double share) {
        double[] entries = entries(aboutMeans(diagonal, ownFirstMoments), share);
        boolean narrow = entries.length - 1 <= SmoothStep.MOST_FEATURES_TO_FACTOR;
        return new OwnPenalty(
                penalty(entries, packed, 1), narrow ? withMeans(triangle(entries, packed, scale())) : null);
    }

    /** The other members' Σω·aaᵀ as a square matrix, given this member's diagonal and their packed lines. */
    double[][] momentsOfOthers(double[] ownDiagonal, double[] packed) {
        double[] diagonal = summed.clone();
        Simd.add(diagonal, -1, ownDiagonal);
        double[][] triangle = triangle(diagonal, packed, 1);
        double[][] square = new double[diagonal.length][diagonal.length];
        for (int f = 0; f < square.length; f++) {
            for (int g = 0; g <= f; g++) {
                square[f][g] = triangle[f][g];
                square[g][f] = triangle[f][g];
            }
        }
        return square;
    }

    /** The lower triangle of ΣM. */
    double[][] summedTriangle(double[] packed) {
        return withMeans(triangle(entries(aboutMeans(summed, firstMoments), 1), packed, scale()));
    }

    /** R + σ·ΣM. */
    Penalty pooled(double[] packed, double stiffness) {
        double[] entries = entries(aboutMeans(summed, firstMoments), 1);
        Arrays.setAll(entries, f -> stiffness * entries[f] + (f < entries.length - 1 ? 1 : 0));
        return penalty(entries, packed, stiffness);
    }

    private double scale() {
        return (full() || size.kernel() ? SCALE : tuning.diagonal().scale()) * alpha;
    }

    private double[] entries(double[] diagonal, double share) {
        double[] entries = new double[diagonal.length];
        double ridge = share * ridge();
        double alone = size.kernel() ? KERNEL_ALONE : ALONE;
        Arrays.setAll(entries, f -> alone * scale() * diagonal[f] + ridge);
        if (centred()) {
            int bias = entries.length - 1;
            entries[bias] = CENTRED_BIAS * scale() * diagonal[bias] + ridge;
        }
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
            return size.kernel() ? KERNEL_RIDGE : tuning.diagonal().ridge();
        }
        double[] sorted =
                Arrays.stream(kept).mapToDouble(f -> summed[f]).sorted().toArray();
        double typicalSquare = sorted[sorted.length / 2] / summed[summed.length - 1];
        return FULL_RIDGE + tuning.ridgeAMember() * size.members() * alpha * typicalSquare;
    }

    private Penalty penalty(double[] entries, double[] packed, double stiffness) {
        if (full()) {
            return Penalty.dense(withMeans(triangle(entries, packed, stiffness * scale())));
        }
        return centred() ? Penalty.centred(entries, means()) : Penalty.diagonal(entries);
    }

    /** Whether the penalty is a diagonal about the features' means. */
    private boolean centred() {
        return !full() && firstMoments.length > 0 && summed[summed.length - 1] > 0;
    }

    private double[][] triangle(double[] entries, double[] packed, double times) {
        double[][] triangle = new double[entries.length][];
        for (int f = 0; f < triangle.length; f++) {
            triangle[f] = new double[f + 1];
            triangle[f][f] = entries[f];
        }
        double[] roots = roots();
        for (int p = 0, at = 0; p < kept.length; p++) {
            double factor = times * roots[p];
            for (int q = 0; q < p; q++) {
                triangle[kept[p]][kept[q]] = factor * roots[q] * packed[at++];
            }
        }
        return triangle;
    }

    /** The mean of each feature that has no line, and 0 for the others. It is all zeros in a matrix without the bias's line. */
    private double[] means() {
        int bias = summed.length - 1;
        double[] means = new double[summed.length];
        if (centred() || (firstMoments.length > 0 && full() && kept[kept.length - 1] == bias)) {
            Arrays.setAll(means, f -> Arrays.binarySearch(kept, f) < 0 ? firstMoments[f] / summed[bias] : 0);
        }
        return means;
    }

    /** Σω·(a − mean)² from Σω·a² and Σω·a. */
    private double[] aboutMeans(double[] diagonal, double[] sums) {
        double[] means = means();
        double weight = diagonal[diagonal.length - 1];
        double[] about = diagonal.clone();
        Arrays.setAll(
                about,
                f -> means[f] == 0 ? about[f] : Math.max(0, about[f] - means[f] * (2 * sums[f] - means[f] * weight)));
        return about;
    }

    /** Gives each feature without a line its mean times the bias's line. */
    private double[][] withMeans(double[][] triangle) {
        double[] means = means();
        int bias = means.length - 1;
        if (Arrays.stream(means).allMatch(mean -> mean == 0)) {
            return triangle;
        }
        double[] line = triangle[bias].clone();
        for (int f = 0; f <= bias; f++) {
            Simd.add(triangle[f], f + 1, means[f], line, 0);
            Simd.add(triangle[f], f + 1, line[f] + means[f] * line[bias], means, 0);
        }
        return triangle;
    }

    private double[] roots() {
        return Arrays.stream(kept).mapToDouble(f -> Math.sqrt(summed[f])).toArray();
    }
}
