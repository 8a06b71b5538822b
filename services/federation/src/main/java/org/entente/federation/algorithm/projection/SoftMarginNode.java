package org.entente.federation.algorithm.projection;

import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.algorithm.neighbour.Standing;
import org.entente.federation.flow.Flow;

/**
 * A node for the paper's problem (7), which has a soft margin. The paper averages every row's slack across the network.
 * Here a slack stays with its row, and takes the gradient steps that it has missed when the row is next drawn.
 */
final class SoftMarginNode extends ProjectionNode {
    private final double[] slack;
    /** The total of the steps so far. */
    private final double[] travelled;
    /** For each row, that total when it was last drawn. */
    private final double[] drawnAt;

    SoftMarginNode(Setting setting) {
        super(setting);
        int rows = setting.problem().rows().count();
        this.slack = setting.memory().untilRowsChange(new double[rows]);
        this.travelled = setting.memory().untilRowsChange(new double[1]);
        this.drawnAt = setting.memory().untilRowsChange(new double[rows]);
    }

    @Override
    void descend(double step) {
        travelled[0] += step;
    }

    /** Onto a·x ≥ 1 − ξ and ξ ≥ 0. The slack becomes max(0, ξ + τ), so τ is the lesser of the two cases' roots. */
    @Override
    double project(int round, int j, double shortfall, double squaredLength) {
        double xi = slack[j] - setting.task().c() * setting.problem().weights()[j] * (travelled[0] - drawnAt[j]);
        double push = Math.max(0, Math.min(shortfall / squaredLength, (shortfall - xi) / (squaredLength + 1)));
        slack[j] = Math.max(0, xi + push);
        drawnAt[j] = travelled[0];
        return push;
    }

    @Override
    public Flow<?> review(int round, double[] mean, Standing standing) {
        return gossip.review(round, mean, standing);
    }
}
