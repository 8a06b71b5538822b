package org.entente.svm.linear;

import org.entente.svm.internal.optimise.SmoothedSlope;

/**
 * One row's best α under the hinge smoothed to (s + √(s² + h²))/2, where s = 1 − margin. The α is that hinge's slope at
 * the s which the α itself leaves.
 */
record SmoothCoordinate(double h) {
    private static final int MOST_STEPS = 100;
    private static final double ACCURACY = 1e-6;

    /** α over its bound. */
    double share(double s) {
        return SmoothedSlope.at(s, h, Math.sqrt(s * s + h * h));
    }

    /**
     * Solves s + reach·share(s) = alone.
     *
     * @param alone the row's s if its α were 0
     * @param reach how far an α at its bound would lower that
     */
    double shortfall(double alone, double reach) {
        return 2 * alone > reach ? -outside(reach - alone, reach) : outside(alone, reach);
    }

    /** For a root below 0. The left side is convex there, so Newton's method nears the root from above and never passes it. */
    private double outside(double alone, double reach) {
        double s = Math.min(0, alone);
        for (int step = 0; step < MOST_STEPS; step++) {
            double square = s * s + h * h;
            double move = (s + reach * share(s) - alone) / (1 + reach * h * h / (2 * square * Math.sqrt(square)));
            s -= move;
            if (move <= ACCURACY * (h - s)) {
                break;
            }
        }
        return s;
    }
}
