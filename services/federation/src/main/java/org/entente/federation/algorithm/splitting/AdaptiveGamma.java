package org.entente.federation.algorithm.splitting;

import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.algorithm.neighbour.Stiffness;
import org.entente.federation.flow.Flow;

/**
 * The penalty γ, which the spec gives or which adapts to the data. The splitting is a method of multipliers with the
 * penalty 1/2γ: a link's two z are the value that its ends agree on, plus or minus 2γ times its multiplier. So γ can
 * adapt as a {@link Stiffness} does, provided that each z is rescaled with it.
 */
final class AdaptiveGamma {
    /** The two-step solver is slow to raise ν, and a stiffer penalty hurries it. */
    private static final double SHARE_OF_RATIO = 4;

    private static final int FIRST_CHANGE = 16;
    private static final int MOST_ROUNDS_PER_CHANGE = 256;

    private final Stiffness stiffness;
    private final int shown;
    private final double rowScale;

    AdaptiveGamma(Setting setting, ModelSpace space) {
        Double gamma = setting.spec().gamma();
        double start = Math.sqrt(setting.census().rows());
        this.stiffness = new Stiffness(setting, gamma == null ? null : 0.5 / gamma, start, SHARE_OF_RATIO);
        this.shown = space.dimension();
        this.rowScale = Math.sqrt(2 / space.squaredLength());
    }

    double gamma() {
        return 0.5 / stiffness.value();
    }

    /** Whether γ has changed. That costs a new step size, so it happens seldom. */
    Flow<Boolean> tune(int round, double[][] own, double[][] theirs) {
        if (round < FIRST_CHANGE || (Integer.bitCount(round) > 1 && round % MOST_ROUNDS_PER_CHANGE != 0)) {
            return Flow.done(false);
        }
        double before = stiffness.value();
        double[][] multipliers = new double[own.length][];
        double[][] agreed = new double[own.length][];
        for (int j = 0; j < own.length; j++) {
            multipliers[j] = new double[own[j].length];
            agreed[j] = new double[own[j].length];
            for (int k = 0; k < own[j].length; k++) {
                double scale = k < shown ? 1 : rowScale;
                double half = (own[j][k] - sign(k) * theirs[j][k]) / 2;
                multipliers[j][k] = scale * half * before;
                agreed[j][k] = scale * (own[j][k] - half);
            }
        }
        return stiffness.tune(round, multipliers, agreed).map(ignored -> {
            for (int j = 0; j < own.length; j++) {
                rescale(own[j], theirs[j], before / stiffness.value());
            }
            return stiffness.value() != before;
        });
    }

    private void rescale(double[] own, double[] theirs, double factor) {
        for (int k = 0; k < own.length; k++) {
            double change = (factor - 1) * (own[k] - sign(k) * theirs[k]) / 2;
            own[k] += change;
            theirs[k] -= sign(k) * change;
        }
    }

    /** The ends of a link agree on (w, b), and have opposite Δv. */
    private int sign(int entry) {
        return entry < shown ? 1 : -1;
    }
}
