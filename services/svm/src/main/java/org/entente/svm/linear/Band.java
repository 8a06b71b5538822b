package org.entente.svm.linear;

/**
 * The curvature of a smoothed hinge at the classifier {@code centre}: rows count for most at its margin, and fade over
 * {@code width} to either side.
 */
public record Band(double[] centre, double width) {

    /** ω = (1 + m²)^−1.5 / 2h, with m = (a·z − 1)/h. */
    double weight(Row row, int sign) {
        double m = (sign * row.dot(centre) - 1) / width;
        double spread = 1 + m * m;
        return 1 / (spread * Math.sqrt(spread) * 2 * width);
    }
}
