package org.entente.federation.algorithm.projection;

import java.util.Locale;
import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.algorithm.neighbour.Standing;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.svm.simd.Simd;

/**
 * A node for the paper's problem (1), which has a hard margin. It also proves when the rows cannot be separated.
 *
 * <p>After k rounds the members' iterates add up to q/k, with q = Σαa and α the pushes, each times its round. Any x
 * with a·x ≥ 1 on every row has x·q ≥ Σα, so no margin is wider than ‖q‖/Σα. On rows that cannot be separated the
 * pushes never die down, and that bound falls as 1/k.
 */
final class HardMarginNode extends ProjectionNode {
    private final double[] pushes;

    HardMarginNode(Setting setting) {
        super(setting);
        this.pushes = setting.memory().untilRowsChange(new double[1]);
    }

    @Override
    void descend(double step) {}

    @Override
    double project(int round, int j, double shortfall, double squaredLength) {
        double push = Math.max(0, shortfall / squaredLength);
        pushes[0] += round * push;
        return push;
    }

    @Override
    public Flow<?> review(int round, double[] mean, Standing standing) {
        Term figures = new Term(Precision.WIDE, new double[] {setting.problem().loss(mean), pushes[0]});
        return Flow.sum(Topic.TRAINING, figures, new Term(Precision.WIDE, x)).map(totals -> {
            double widestMargin = round * Math.sqrt(Simd.dot(totals[1], totals[1])) / totals[0][1];
            if (widestMargin < setting.census().narrowestMargin()) {
                throw inseparable(widestMargin);
            }
            double objective = Standing.regulariser(mean);
            standing.makeDo(mean, objective);
            // A total loss under 1 leaves no row on the wrong side.
            if (gossip.plateau().reached(round, objective) && totals[0][0] < 1) {
                standing.settle();
            }
            return true;
        });
    }

    private static SessionFailure inseparable(double widestMargin) {
        return new SessionFailure(
                SessionFailure.Cause.INFEASIBLE,
                String.format(
                        Locale.ROOT,
                        "The classes cannot be separated: no margin is wider than %.2g, under a thousandth of the rows'"
                                + " length. Leave hardMargin out, and give C.",
                        widestMargin));
    }
}
