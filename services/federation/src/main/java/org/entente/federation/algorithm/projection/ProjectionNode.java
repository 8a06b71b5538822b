package org.entente.federation.algorithm.projection;

import org.entente.federation.algorithm.neighbour.Arithmetic;
import org.entente.federation.algorithm.neighbour.Gossip;
import org.entente.federation.algorithm.neighbour.Node;
import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.flow.Flow;
import org.entente.svm.linear.Row;

/**
 * Agent i of (5a) and (5b), with fᵢ = ‖x‖²/2m and the bias inside x. The step is m/k, the one that suits fᵢ's
 * curvature: the paper's experiments take 1/k, under which the error falls only as k^(−1/m).
 */
abstract sealed class ProjectionNode implements Node permits HardMarginNode, SoftMarginNode {
    final Setting setting;
    final Gossip gossip;
    final double[] x;

    ProjectionNode(Setting setting) {
        this.setting = setting;
        this.gossip = new Gossip(setting);
        this.x = setting.memory().untilRowsChange(new double[setting.dimension()]);
    }

    @Override
    public Flow<?> round(int round) {
        return gossip.mix(round, x).map(v -> {
            Arithmetic.assign(x, Arithmetic.scaled(1 - 1.0 / round, v));
            descend((double) setting.members() / round);
            Row row = setting.problem().rows().view();
            for (int j : gossip.batch(round)) {
                int sign = setting.problem().signs()[j];
                double push = project(round, j, 1 - sign * row.at(j).dot(x), row.squaredNorm() + 1);
                if (push > 0) {
                    row.addTo(sign * push, x);
                }
            }
            gossip.record(round, x);
            return true;
        });
    }

    /** Takes the gradient step in the variables other than x. */
    abstract void descend(double step);

    /** Projects onto row j's constraint: returns the τ for which x + τ·a is the projection. */
    abstract double project(int round, int j, double shortfall, double squaredLength);

    @Override
    public double[] estimate() {
        return gossip.average();
    }
}
