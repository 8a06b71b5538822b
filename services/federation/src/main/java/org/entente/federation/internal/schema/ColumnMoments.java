package org.entente.federation.internal.schema;

/**
 * Columns' means and population variances, by the corrected two-pass method: with d the distance from the first pass's
 * mean, the mean gains Σd/n and the variance is Σd²/n − (Σd/n)². A column near 1e9 loses no digits that way, and exact
 * sums keep those of a column near 1e-9.
 */
public record ColumnMoments(double[] means, double[] variances) {

    /** A column with less than this share of Σd² left after the correction holds only the first mean's rounding. */
    private static final double ROUNDING = 1e-9;

    /** From the mean of d and the mean of d², where d is the distance from {@code centre}. */
    static ColumnMoments corrected(double[] centre, double[] shift, double[] meanSquare) {
        double[] means = new double[centre.length];
        double[] variances = new double[centre.length];
        for (int column = 0; column < centre.length; column++) {
            double variance = meanSquare[column] - shift[column] * shift[column];
            means[column] = centre[column] + shift[column];
            variances[column] = variance > ROUNDING * meanSquare[column] ? variance : 0;
        }
        return new ColumnMoments(means, variances);
    }

    /** The divisor of standard scaling: 1 for a constant column, which its mean alone turns into 0. */
    public double scale(int column) {
        return variances[column] > 0 ? StrictMath.sqrt(variances[column]) : 1;
    }
}
