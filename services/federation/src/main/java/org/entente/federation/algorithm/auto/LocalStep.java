package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import org.entente.svm.linear.DualBound;
import org.entente.svm.linear.LocalSolver;
import org.entente.svm.linear.Margins;
import org.entente.svm.linear.Penalty;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;
import org.entente.svm.simd.Simd;

/** What one member alone knows of a classifier: its α, u = Σαa, and the multiplier y that u approaches. */
final class LocalStep {
    private static final double LONGEST_REACH = 1;
    /** The next reach, against the largest shift of a margin that this round's x showed. */
    private static final double REACH_A_SHIFT = 3;

    private static final int PROBES = 256;
    /** In a warm start, the rows this near the margin keep their α. */
    private static final double NEAR = 0.02;

    /**
     * A member's part in a round's sum.
     *
     * @param losses at multiples of z, then of its running average
     * @param departure x − z, which stays at the member
     * @param residual ‖x − z‖² in the penalty's norm
     * @param squares Σα²/weight
     */
    record Report(double[] classSums, double[] losses, double[] departure, double residual, double squares) {}

    private final Problem problem;
    private final double c;
    private final int passes;
    private final LocalSolver solver;
    private final Margins margins;
    private final double[] y;
    private double[] u;
    /** A row at a bound sits a round out if z leaves it this far on that bound's side of the margin. */
    private double reach = LONGEST_REACH;

    LocalStep(Problem problem, double c, int passes, double[] y, double[] alphas) {
        this.problem = problem;
        this.c = c;
        this.passes = passes;
        this.solver = new LocalSolver(problem);
        this.margins = new Margins(problem);
        this.y = y.clone();
        solver.restore(alphas);
        this.u = problem.combination(solver.alpha());
    }

    /**
     * Fits α and y to rows or a C that may have changed, with α expected to grow by {@code growth}. Rows may have moved,
     * so away from the margin of z their α is what optimality demands. Σy = Rz is kept.
     */
    void adapt(double[] z, double growth, int members) {
        margins.losses(z, 0);
        double[] alpha = solver.alpha();
        for (int i = 0; i < alpha.length; i++) {
            double limit = problem.signs()[i] == 0 ? 0 : c * problem.weights()[i];
            double beyond = margins.of(i) - 1;
            alpha[i] = beyond > NEAR ? 0 : beyond < -NEAR ? limit : Math.min(limit, growth * alpha[i]);
        }
        u = problem.combination(alpha);
        Arrays.setAll(y, f -> growth * y[f]);
        Simd.add(y, y.length - 1, (1 - growth) / members, z, 0);
    }

    /** Minimises C·loss(x) + y·x + ½‖x − z‖² in the norm of σM, where x = z + (σM)⁻¹(u − y). */
    Report take(double[] z, double keep, Penalty penalty, double stiffness, double accuracy) {
        double[] losses = margins.losses(z, keep);
        double[] x = z.clone();
        Simd.add(x, 1 / stiffness, penalty.solve(excess()));
        solver.from(x, penalty, stiffness, c, this::mayMove).run(passes, accuracy);
        double[] sums = DualBound.sums(problem, solver.alpha());
        u = Arrays.copyOf(sums, z.length);
        Simd.add(u, z.length, 1, sums, z.length);
        Simd.add(x, -1, z);
        reach = Math.min(LONGEST_REACH, REACH_A_SHIFT * largestShift(x));
        return new Report(sums, losses, x, Simd.dot(x, excess()), squares());
    }

    /** y += ρ(u − y) − σM·Δz. */
    void follow(double relaxation, Penalty penalty, double stiffness, double[] move) {
        Simd.add(y, relaxation, excess());
        Simd.add(y, -stiffness, penalty.times(move));
    }

    double[] y() {
        return y;
    }

    double[] alphas() {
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

    private double[] excess() {
        double[] excess = u.clone();
        Simd.add(excess, -1, y);
        return excess;
    }

    private double squares() {
        double[] alpha = solver.alpha();
        double sum = 0;
        for (int i = 0; i < alpha.length; i++) {
            sum += alpha[i] > 0 ? alpha[i] * alpha[i] / problem.weights()[i] : 0;
        }
        return sum;
    }
}
