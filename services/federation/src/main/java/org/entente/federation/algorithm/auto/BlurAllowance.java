package org.entente.federation.algorithm.auto;

/**
 * How much of the distance between the bounds the blur may be sized by. It follows from totals alone, so all members
 * agree on it. Blur keeps the bounds apart, so it is eased when they have stopped closing.
 */
final class BlurAllowance {

    /** Where many rows move in every round, less blur hides them, and the rounds that it costs are dearer. */
    private static final double SHARE_UNDER_AMPLE_COVER = 0.1;

    private static final double FACTOR_UNDER_AMPLE_COVER = 0.25;

    /** The bounds are expected to close to {@code PROGRESS} times their distance in so many rounds. */
    private static final int PATIENCE = 10;

    private static final double PROGRESS = 0.8;
    private static final double EASING = 0.6;
    private static final double LEAST_FACTOR = 0.03;

    /** A row that noise pushes inside the margin costs C, where the objective is made of α, so separable classes bear less. */
    private static final double LEAST_FOR_SEPARABLE = 0.1;

    private final boolean ample;
    private double factor;
    private double earlierDistance = Double.POSITIVE_INFINITY;
    private int rounds;

    BlurAllowance(Cover cover) {
        this.ample = cover == Cover.AMPLE;
        this.factor = ample ? FACTOR_UNDER_AMPLE_COVER : 1;
    }

    /** The room for the next round, given how far apart the bounds are and may be at the end, and the typical α over C. */
    double next(double distance, double allowance, double alphaOverC) {
        if (++rounds % PATIENCE == 0) {
            if (distance > PROGRESS * earlierDistance) {
                factor = Math.max(LEAST_FACTOR, EASING * factor);
            }
            earlierDistance = distance;
        }
        return ample
                ? factor
                        * Math.max(LEAST_FOR_SEPARABLE, alphaOverC)
                        * Math.max(allowance, SHARE_UNDER_AMPLE_COVER * distance)
                : factor * Math.max(allowance, distance);
    }
}
