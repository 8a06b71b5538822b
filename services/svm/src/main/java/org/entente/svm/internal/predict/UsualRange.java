package org.entente.svm.internal.predict;

import java.math.BigDecimal;
import java.math.MathContext;
import org.entente.svm.encode.Feature;

/**
 * Where a column's training values lay. A model keeps no minimum or maximum, since each is one row's cell, so this is
 * judged by the mean and the deviation. Long tails are normal, and so a few far values in a large file mean nothing
 * unless one of them is extreme.
 *
 * @param far the distance from the mean beyond which a value is counted
 * @param extreme the distance at which one value is worth a warning
 * @param usualShare the share of far values that a file of the usual kind stays under
 * @param flag whether the column held only 0 and 1, however rare one of them was
 */
record UsualRange(double mean, double far, double extreme, double usualShare, boolean scaled, boolean flag) {
    private static final int FAR_DEVIATIONS = 8;
    private static final int EXTREME_DEVIATIONS = 100;
    /** Twice what Chebyshev's inequality lets any column have beyond 8 deviations. */
    private static final double SCALED_SHARE = 2.0 / (FAR_DEVIATIONS * FAR_DEVIATIONS);

    private static final int FAR_MULTIPLE = 10;
    /** Twice what Markov's inequality lets a column of amounts have beyond 10 times its mean. */
    private static final double UNSCALED_SHARE = 2.0 / FAR_MULTIPLE;
    /** A mean near 0 says nothing of a column's size, so only a large number stands out there. */
    private static final double FAR_FROM_ZERO = 1000;

    /** @param trainingRows 0 if unknown */
    static UsualRange of(Feature.Numeric feature, long trainingRows) {
        if (feature.mean() == 0 && feature.scale() == 1) {
            // Without scaling, all that the model knows is the mean that stands for a missing cell.
            double size = Math.abs(feature.missing());
            double far = size >= 1 ? FAR_MULTIPLE * size : FAR_FROM_ZERO;
            return new UsualRange(feature.missing(), far, EXTREME_DEVIATIONS * far, UNSCALED_SHARE, false, false);
        }
        double mean = feature.mean();
        double scale = feature.scale();
        // None of n values lies over √n deviations from their mean (Samuelson's inequality).
        double extreme =
                trainingRows > 0 ? Math.min(EXTREME_DEVIATIONS, Math.sqrt((double) trainingRows)) : EXTREME_DEVIATIONS;
        boolean flag = Math.abs(scale * scale - mean * (1 - mean)) < 1e-9 * scale * scale;
        return new UsualRange(
                mean, FAR_DEVIATIONS * scale, Math.max(FAR_DEVIATIONS, extreme) * scale, SCALED_SHARE, true, flag);
    }

    /** False for a missing cell. */
    boolean isFar(double value) {
        return Math.abs(value - mean) > far && !(flag && (value == 0 || value == 1));
    }

    /** Whether so many far values among the rows, from {@code lowest} to {@code highest}, deserve a warning. */
    boolean alarming(long count, long rows, double lowest, double highest) {
        if (Math.max(highest - mean, mean - lowest) > extreme) {
            return true;
        }
        // Unscaled values on both sides of a small mean show a wide column, not another unit.
        boolean wide = !scaled && lowest < mean && highest > mean;
        return count > usualShare * rows && !wide;
    }

    String describe() {
        return scaled
                ? "over " + FAR_DEVIATIONS + " deviations from the training mean of " + rounded(mean)
                : "over " + rounded(far) + " from the training mean of " + rounded(mean);
    }

    private static String rounded(double value) {
        return new BigDecimal(value)
                .round(new MathContext(5))
                .stripTrailingZeros()
                .toPlainString();
    }
}
