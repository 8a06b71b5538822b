package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.entente.federation.algorithm.Task;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.svm.linear.Problem;
import org.entente.svm.simd.Simd;

/**
 * One binary classifier at one member. Over-relaxed consensus ADMM, written so that only u = Σαa is summed:
 *
 * <pre>
 * xⱼ = argmin C·lossⱼ(x) + yⱼ·x + ½(x − z)ᵀσMⱼ(x − z),  which gives uⱼ
 * Δz = ρ·(R + σΣMⱼ)⁻¹(Σuⱼ − Rz)
 * yⱼ += ρ·(uⱼ − yⱼ) − σMⱼΔz
 * </pre>
 *
 * At rest Σu = Rz, the condition for the optimum, whatever M is. Rounding in the summed M therefore costs no accuracy.
 */
final class Classifier {
    private static final double RELAXATION = 1.8;
    /** ADMM circles around the optimum, so a running average of z is often better than z. */
    private static final double AVERAGING = 0.6;

    private static final double INNER_ACCURACY = 0.3;
    /** A full matrix makes each step of the local search both longer and dearer. */
    private static final int PASSES_WITH_MATRIX = 4;

    private static final int PASSES_WITH_DIAGONAL = 10;
    /**
     * Where between z and xⱼ a member centres its band. A row whose α still has far to go lies on the margin of xⱼ
     * however badly z serves it, and its α moves only as fast as the penalty weighs it.
     */
    private static final double TOWARDS_OWN = 0.75;

    private static final int TRIES_TO_LEAVE_ZERO = 10;

    private static final int MOST_FEATURES = 2000;
    /** Of all classifiers' matrices together: their triangles then fill half of one message. */
    private static final long MOST_CELLS = 1 << 24;

    private static final long HISTORY_VALUES = 1 << 22;
    /** Up to 1e36, in steps of 5e-32. */
    private static final Precision SCALARS = new Precision(7, 104);

    private final Goal goal;
    private final double c;
    private final Size size;
    private final LocalStep local;
    private final Penalties penalties;
    private final Certificate certificate;
    private final double[] z;
    private final double[] average;
    private double alpha;
    private int steps;

    Classifier(Task task, int index, Size size, Goal goal, Memory memory) {
        Problem problem = task.problems().get(index);
        this.goal = goal;
        this.c = goal.c();
        this.size = size;
        this.z = memory.z().clone();
        this.average = new double[z.length];
        // α at its bound grows with C, and α inside it does not.
        double growth = StrictMath.pow(c / memory.c(), memory.alpha() / memory.c());
        this.alpha = Math.min(c, growth * memory.alpha());
        boolean full = fullMatrices(task, size);
        this.local = new LocalStep(
                problem, c, full ? PASSES_WITH_MATRIX : PASSES_WITH_DIAGONAL, memory.y(), memory.alphas());
        if (memory.needsFitting()) {
            local.adapt(z, growth, size.members());
        }
        Screen screen = full ? new Screen(size, task.limits().effectiveRows(), memory.shown()) : null;
        this.penalties = new Penalties(problem, size, c, screen, memory.width());
        this.certificate = new Certificate(
                c,
                memory.best(),
                memory.bounds(),
                HISTORY_VALUES / task.problems().size());
    }

    private static boolean fullMatrices(Task task, Size size) {
        int features = task.features();
        return features <= MOST_FEATURES
                && (long) features * features * task.problems().size() <= MOST_CELLS
                && task.limits().allowsFullMatrix(Math.min(size.rows(), task.federationRows()), features);
    }

    /** This member's part in the sum that precedes the first round. */
    List<Term> survey() {
        penalties.renew(z);
        return penalties.terms();
    }

    /** This member's part in a round's sum. */
    List<Term> step(boolean renew) {
        double keep = steps++ < 3 ? 0 : AVERAGING;
        Arrays.setAll(average, f -> keep * average[f] + (1 - keep) * z[f]);
        // A row's error in margin costs C, where the objective is made of α.
        double accuracy = INNER_ACCURACY * bounds().gap() * alpha / c;
        LocalStep.Report report = local.take(z, keep, penalties.own(), penalties.stiffness(), accuracy);
        if (renew) {
            double[] centre = z.clone();
            Simd.add(centre, TOWARDS_OWN, report.departure());
            penalties.renew(centre);
        }
        double[] scalars = {report.residual() / c, report.squares() / (c * c)};
        List<Term> terms = new ArrayList<>();
        terms.add(new Term(size.classSums(c), report.classSums()));
        terms.add(new Term(SCALARS, report.losses()));
        terms.add(new Term(SCALARS, scalars));
        terms.addAll(penalties.terms());
        return terms;
    }

    /** Takes the totals of {@link #step}. */
    void absorb(int round, Iterator<double[]> totals) {
        double[] classSums = totals.next();
        certificate.offerClassifiers(z, average, totals.next(), size.error(SCALARS));
        certificate.offerClassSums(classSums, size.error(size.classSums(c)));

        double[] scalars = totals.next();
        int n = z.length;
        double[] pull = Arrays.copyOf(classSums, n);
        Simd.add(pull, n, 1, classSums, n);
        Simd.add(pull, n - 1, -1, z, 0);
        double[] move = penalties.pooled(totals).solve(pull);
        double movement = Simd.dot(move, pull);
        Arrays.setAll(move, f -> RELAXATION * move[f]);
        local.follow(RELAXATION, penalties.own(), penalties.stiffness(), move);
        Simd.add(z, 1, move);

        penalties.balance(round, c * scalars[0] - movement, movement);
        double mass = classSums[n - 1] - classSums[2 * n - 1];
        if (mass > 0 && scalars[1] > 0) {
            alpha = Math.min(c, c * c * scalars[1] / mass);
        }
    }

    /** Takes the totals of a survey, which are the last of a sum, when a round is to follow. */
    void prepare(Iterator<double[]> totals) {
        penalties.advance(totals, alpha);
    }

    /** Under a tiny C even the start, v = 0, is within tolerance. It names no class, so a few rounds try to beat it. */
    boolean done() {
        return goal.enough().test(bounds())
                && (bounds().upper() == 0
                        || steps >= TRIES_TO_LEAVE_ZERO
                        || Arrays.stream(best()).anyMatch(entry -> entry != 0));
    }

    Bounds bounds() {
        return certificate.bounds();
    }

    double[] best() {
        return certificate.best();
    }

    Memory memory() {
        return new Memory(
                c, alpha, penalties.width(), bounds(), best(), z, local.y(), local.alphas(), penalties.shown());
    }
}
