package org.entente.federation.algorithm.neighbour;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.TermContent;
import org.entente.federation.flow.Topic;
import org.entente.svm.linear.DualBound;
import org.entente.svm.linear.DualHistory;
import org.entente.svm.linear.LocalSolver;
import org.entente.svm.linear.Penalty;
import org.entente.svm.linear.Problem;

/**
 * Solves one member's own subproblem in a method of multipliers, and proves a lower bound on the pooled optimum from
 * the dual variables. Each of the J members has a whole ½‖w‖² in its cost, so its rows are weighted by J·C.
 */
@API(status = API.Status.INTERNAL)
public final class LocalStep {
    private static final int PASSES = 30;
    private static final int HISTORY_VALUES = 1 << 21;
    private static final double WIDEST_SPREAD = 1e-3;

    private final Setting setting;
    private final Problem problem;
    private final LocalSolver solver;
    private final DualHistory history;
    private double[] diagonal = {};
    private Penalty u = Penalty.diagonal(diagonal);

    public LocalStep(Setting setting) {
        this.setting = setting;
        this.problem = setting.problem();
        this.solver = new LocalSolver(problem);
        this.history = new DualHistory(
                problem.dimension(), HISTORY_VALUES / setting.task().problems().size());
        setting.memory().untilRowsChange(solver.alpha());
    }

    /** Minimises ½‖w‖² + J·C·Σ hinge + ½·onWeights·‖w‖² + ½·onBias·b² − f·v. */
    public double[] solve(double onWeights, double onBias, double[] f) {
        double[] wanted = Arithmetic.diagonal(f.length, 1 + onWeights, onBias);
        if (!Arrays.equals(wanted, diagonal)) {
            diagonal = wanted;
            u = Penalty.diagonal(diagonal);
        }
        return solver.solve(
                u, f, box(), PASSES, Math.min(WIDEST_SPREAD, setting.spec().tolerance()));
    }

    /** This member's own cost, ½‖w‖² + J·C·Σ hinge. */
    public double cost(double[] v) {
        return Standing.regulariser(v) + box() * problem.loss(v);
    }

    /** Sums the pooled objective at {@code common}, and the lower bound from the members' α/J. */
    public Flow<?> certify(double[] common, Standing standing) {
        double[] duals = Arithmetic.scaled(1.0 / setting.members(), DualBound.sums(problem, solver.alpha()));
        Term loss = new Term(Precision.WIDE, new double[] {problem.loss(common)});
        var content = new TermContent.WeightedRows(
                "classifier " + setting.task().problems().indexOf(problem), problem.dimension());
        return Flow.sum(Topic.TRAINING, loss, new Term(Precision.WIDE, duals, content))
                .map(totals -> {
                    standing.offer(
                            common,
                            Standing.regulariser(common) + setting.task().c() * totals[0][0]);
                    history.add(totals[1]);
                    standing.prove(DualBound.of(history.mix()));
                    return true;
                });
    }

    private double box() {
        return setting.members() * setting.task().c();
    }
}
