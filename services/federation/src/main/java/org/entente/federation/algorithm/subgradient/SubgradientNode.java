package org.entente.federation.algorithm.subgradient;

import org.entente.federation.algorithm.neighbour.Arithmetic;
import org.entente.federation.algorithm.neighbour.Census;
import org.entente.federation.algorithm.neighbour.Gossip;
import org.entente.federation.algorithm.neighbour.Node;
import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.algorithm.neighbour.Standing;
import org.entente.federation.flow.Flow;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;

/**
 * Agent i of Algorithm 1, with the step 1/(λt) and λ = 1/(C·N). The paper weighs sites equally; here each weighs as
 * many rows as it has, so that the optimum is the pooled one.
 *
 * <p>With a large C, 1/(λt) leaps across Ω for thousands of rounds, and each projection forgets all earlier rows. So the
 * step is capped by that of projected descent, a share of Ω's radius over √t, until 1/(λt) has fallen below it.
 */
final class SubgradientNode implements Node {
    /** The share of Ω's radius that the first step may cover. */
    private static final double FIRST_STRIDE = 0.3;

    private final Problem problem;
    private final Gossip gossip;
    private final double localC;
    private final double weightLimit;
    private final double biasLimit;
    private final double longestRate;
    private final double[] gamma;

    SubgradientNode(Setting setting) {
        Census census = setting.census();
        this.problem = setting.problem();
        this.gossip = new Gossip(setting);
        this.localC = setting.members() * setting.task().c();
        // Ω holds the optimum, where ‖w‖² ≤ Σα ≤ C·constantLoss. The loss there is at most constantLoss, so the mean
        // row μ of either class has a margin of −1 or more, and |b| ≤ 1 + ‖w‖·‖μ‖.
        this.weightLimit = Math.sqrt(setting.task().c() * census.constantLoss());
        this.biasLimit = 1 + weightLimit * Math.sqrt(2 * census.squares() / Math.max(1, census.constantLoss()));
        this.longestRate = FIRST_STRIDE
                * weightLimit
                / (census.rowLength() * setting.task().c() * census.rows());
        this.gamma = setting.memory().untilRowsChange(new double[setting.dimension()]);
    }

    @Override
    public Flow<?> round(int round) {
        return gossip.mix(round, descend(round)).map(mixed -> {
            Arithmetic.assign(gamma, project(mixed));
            gossip.record(round, gamma);
            return true;
        });
    }

    /** Line 6, with λ times the step as the rate. */
    private double[] descend(int round) {
        int bias = gamma.length - 1;
        double rate = Math.min(1.0 / round, longestRate / Math.sqrt(round));
        double[] z = Arithmetic.scaled(1 - rate, gamma);
        z[bias] = gamma[bias];
        int[] batch = gossip.batch(round);
        Row row = problem.rows().view();
        for (int i : batch) {
            if (problem.signs()[i] * row.at(i).dot(gamma) < 1) {
                double step = rate * localC * gossip.rows() / batch.length;
                row.addTo(step * problem.weights()[i] * problem.signs()[i], z);
            }
        }
        return z;
    }

    /** Line 8. */
    private double[] project(double[] v) {
        int bias = v.length - 1;
        double norm = Math.sqrt(2 * Standing.regulariser(v));
        double[] projected = Arithmetic.scaled(norm > weightLimit ? weightLimit / norm : 1, v);
        projected[bias] = Math.max(-biasLimit, Math.min(biasLimit, v[bias]));
        return projected;
    }

    @Override
    public double[] estimate() {
        return gossip.average();
    }

    @Override
    public Flow<?> review(int round, double[] mean, Standing standing) {
        return gossip.review(round, mean, standing);
    }
}
