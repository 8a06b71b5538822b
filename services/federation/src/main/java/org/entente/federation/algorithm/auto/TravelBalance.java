package org.entente.federation.algorithm.auto;

import org.entente.svm.linear.Penalty;
import org.entente.svm.simd.Simd;

/**
 * The σ of protocol version 2. It compares how far λ and z have travelled over several rounds, each in the penalty's norm.
 * A penalty that is too soft leaves λ with far to go, and one that is too stiff leaves z so. Circling and blur cancel over
 * such a stretch, where they would drown the residuals of a single round.
 */
final class TravelBalance implements PenaltyStiffness {
    private static final double GAIN = 0.2;
    private static final double LARGEST_PUSH = 1;
    private static final double MEMORY = 0.92;
    private static final double WORTH_A_CHANGE = 0.3;
    private static final int SHORTEST_STRETCH = 3;

    /** ADMM converges under a fixed penalty, so in a long run the stretches grow: to the rounds so far over this. */
    private static final int STRETCHES = 7;

    private final double balanced;
    private double[] earlierZ;
    private double[] earlierLambda;
    private int rounds;
    private int stretchBegan;
    private double wanted;
    private double applied;

    TravelBalance(double balanced, double[] z, double[] lambda) {
        this.balanced = balanced;
        this.earlierZ = z.clone();
        this.earlierLambda = lambda.clone();
    }

    @Override
    public double measure(Position position) {
        rounds++;
        if (!stretchEnds(position)) {
            return 0;
        }
        double[] way = position.lambda().clone();
        Simd.add(way, -1, earlierLambda);
        return Simd.dot(way, position.own().solve(way)) / value();
    }

    @Override
    public void observe(int round, double total, Position position, Penalty pooled, double movement) {
        if (!stretchEnds(position)) {
            return;
        }
        double[] way = position.z().clone();
        Simd.add(way, -1, earlierZ);
        double imbalance = StrictMath.log(total / Simd.dot(way, pooled.times(way)) / balanced);
        earlierZ = position.z().clone();
        earlierLambda = position.lambda().clone();
        stretchBegan = rounds;
        if (rounds < SHORTEST_STRETCH || Double.isNaN(imbalance)) {
            return;
        }
        wanted = MEMORY * wanted + Math.max(-LARGEST_PUSH, Math.min(LARGEST_PUSH, GAIN * imbalance));
        if (position.renewing() || Math.abs(wanted - applied) >= WORTH_A_CHANGE) {
            applied = wanted;
        }
    }

    @Override
    public double value() {
        return StrictMath.exp(applied);
    }

    private boolean stretchEnds(Position position) {
        return position.renewing() || rounds - stretchBegan >= Math.max(SHORTEST_STRETCH, rounds / STRETCHES);
    }
}
