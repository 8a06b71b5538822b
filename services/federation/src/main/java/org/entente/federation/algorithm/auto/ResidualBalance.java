package org.entente.federation.algorithm.auto;

import org.entente.svm.linear.Penalty;

/**
 * The σ of protocol version 1. It rises when the members disagree by much more than z moves, and falls in the opposite
 * case. It always leaks back towards 1, since the ratio answers late and plain residual balancing overshoots.
 */
final class ResidualBalance implements PenaltyStiffness {
    private static final double BALANCED = 2.5;
    private static final double IGNORED = 0.5;
    private static final double GAIN = 0.15;
    private static final double LARGEST_PUSH = 0.5;
    private static final double MEMORY = 0.8;
    private static final double WORTH_A_CHANGE = 0.4;
    private static final int FIRST_ROUND = 3;
    /** ADMM converges under a fixed penalty, so in a long run the changes grow ever rarer. */
    private static final int PATIENCE = 30;

    private double wanted;
    private double applied;
    private int changedIn;

    @Override
    public double measure(Position position) {
        return position.residual();
    }

    @Override
    public void observe(int round, double total, Position position, Penalty pooled, double movement) {
        double disagreement = total - movement;
        double imbalance = StrictMath.log(Math.max(disagreement / movement, 1e-3) / BALANCED);
        if (round < FIRST_ROUND || Double.isNaN(imbalance)) {
            return;
        }
        double push = Math.min(LARGEST_PUSH, GAIN * Math.max(0, Math.abs(imbalance) - IGNORED));
        wanted = MEMORY * wanted + Math.copySign(push, imbalance);
        if (!position.renewing()
                && (Math.abs(wanted - applied) < WORTH_A_CHANGE || round - changedIn < round / PATIENCE)) {
            return;
        }
        applied = wanted;
        changedIn = round;
    }

    @Override
    public double value() {
        return StrictMath.exp(applied);
    }
}
