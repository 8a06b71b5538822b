package org.entente.svm.internal.optimise;

/** The slope of the hinge smoothed to (s + √(s² + h²))/2, where s = 1 − margin. It is a row's α over that α's bound. */
public final class SmoothedSlope {

    private SmoothedSlope() {}

    /** {@code root} is √(s² + h²). The form for a negative s does not cancel far outside the margin. */
    public static double at(double s, double h, double root) {
        return s >= 0 ? (root + s) / (2 * root) : h * h / (2 * root * (root - s));
    }
}
