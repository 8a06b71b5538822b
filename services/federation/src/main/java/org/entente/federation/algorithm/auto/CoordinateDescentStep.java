package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import org.entente.svm.internal.linear.OpposedTwins;
import org.entente.svm.linear.DualBound;
import org.entente.svm.linear.LocalSolver;
import org.entente.svm.linear.Margins;
import org.entente.svm.linear.Penalty;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;
import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * The local step by dual coordinate descent, which keeps an α for each row. On many features it is far quicker than
 * Newton's method. With a {@link Smoothing}, every row's α moves in every round. Without, it skips the rows at a bound,
 * which makes it quick on many rows too, but late in training only the rows near the margin move.
 */
final class CoordinateDescentStep implements LocalMinimiser {

    /** A full matrix makes each step of the search both longer and dearer. */
    private static final int PASSES_WITH_MATRIX = 4;

    private static final int PASSES_WITH_DIAGONAL = 10;
    private static final double ACCURACY = 0.3;
    private static final double LONGEST_REACH = 1;

    /** The next reach, against the largest shift of a margin that this round's v showed. */
    private static final double REACH_A_SHIFT = 3;

    private static final int PROBES = 256;

    /** In a warm start, the rows this near the margin keep their α. */
    private static final double NEAR = 0.02;

    private final Problem problem;
    private final double c;
    private final int passes;
    private final LocalSolver solver;
    private final Margins margins;
    private final OpposedTwins twins;
    private final @Nullable Smoothing smoothing;
    private double[] u;
    private double slack = Double.NaN;

    /** A row at a bound sits a round out if z leaves it this far on that bound's side of the margin. */
    private double reach = LONGEST_REACH;

    CoordinateDescentStep(
            Problem problem,
            double c,
            boolean fullMatrix,
            double[] alphas,
            @Nullable Smoothing smoothing,
            OpposedTwins twins) {
        this.twins = twins;
        this.smoothing = smoothing;
        this.problem = problem;
        this.c = c;
        this.passes = fullMatrix && smoothing == null ? PASSES_WITH_MATRIX : PASSES_WITH_DIAGONAL;
        this.solver = new LocalSolver(problem);
        this.margins = new Margins(problem);
        solver.restore(alphas);
        this.u = problem.combination(solver.alpha());
    }

    /** Rows may have moved, so away from the margin of z their α is what optimality demands. */
    @Override
    public void adapt(double[] z, double growth) {
        if (smoothing != null) {
            smoothing.startWarm();
        }
        margins.losses(z, 0);
        double[] alpha = solver.alpha();
        for (int i = 0; i < alpha.length; i++) {
            double limit = problem.signs()[i] == 0 ? 0 : c * problem.weights()[i];
            double beyond = margins.of(i) - 1;
            alpha[i] = beyond > NEAR ? 0 : beyond < -NEAR ? limit : Math.min(limit, growth * alpha[i]);
        }
        u = problem.combination(alpha);
    }

    /** The search starts from v = z + (σM)⁻¹(u − λ), which is what its last α give. */
    @Override
    public Answer minimise(Request request) {
        double[] losses = margins.losses(request.z(), request.keep());
        twins.raise(solver.alpha(), c, problem.weights());
        Penalty penalty = request.penalty().matrix();
        Simd.add(u, -1, request.lambda());
        double[] v = request.z().clone();
        Simd.add(v, 1 / request.stiffness(), penalty.solve(u));
        // A row's error in margin costs C, where the objective is made of α.
        double accuracy = ACCURACY * request.gap() * request.alpha() / c;
        if (smoothing == null) {
            solver.from(v, penalty, request.stiffness(), c, this::mayMove).run(passes, accuracy);
        } else {
            smoothing.follow(
                    request,
                    Double.isNaN(slack) ? smoothing.start(request, losses[0]).slack() : slack);
            slack = solver.from(v, penalty, request.stiffness(), c, row -> true)
                    .runSmoothed(smoothing.hinge().h(), passes, accuracy);
        }
        Simd.add(v, -1, request.z());
        if (smoothing == null) {
            reach = Math.min(LONGEST_REACH, REACH_A_SHIFT * largestShift(v));
        }
        var answer = new Answer(DualBound.sums(problem, solver.alpha()), losses, v, squares());
        u = answer.weightedRows();
        return answer;
    }

    @Override
    public double[] alphas() {
        return solver.alpha();
    }

    private boolean mayMove(int i) {
        double alpha = solver.alpha()[i];
        double beyond = margins.of(i) - 1;
        return beyond > reach ? alpha > 0 : beyond >= -reach || alpha < c * problem.weights()[i];
    }

    /** The most by which that change of classifier moves the margins of some evenly spaced rows. */
    private double largestShift(double[] change) {
        Row row = problem.rows().view();
        int count = problem.rows().count();
        double largest = 0;
        for (int i = 0; i < count; i += count / PROBES + 1) {
            largest = Math.max(largest, Math.abs(row.at(i).dot(change)));
        }
        return largest;
    }

    /** This sets the typical α. One pair of twins at a large C would make up most of it, so they count as the others do. */
    private double squares() {
        double[] alpha = solver.alpha();
        if (twins.isEmpty()) {
            return squares(alpha);
        }
        double[] rest = twins.uncancelled(alpha);
        double restMass = Arrays.stream(rest).sum();
        return restMass > 0 ? squares(rest) / restMass * Arrays.stream(alpha).sum() : squares(alpha);
    }

    private double squares(double[] alpha) {
        double sum = 0;
        for (int i = 0; i < alpha.length; i++) {
            sum += alpha[i] > 0 ? alpha[i] * alpha[i] / problem.weights()[i] : 0;
        }
        return sum;
    }
}
