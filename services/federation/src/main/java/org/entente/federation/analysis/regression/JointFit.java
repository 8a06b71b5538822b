package org.entente.federation.analysis.regression;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.internal.newton.Descent;
import org.entente.federation.internal.newton.LbfgsDescent;
import org.entente.federation.internal.newton.Measurement;
import org.entente.federation.internal.newton.NewtonDescent;
import org.entente.svm.regression.Family;
import org.jspecify.annotations.Nullable;

/** One fit over all members' rows. With more than two classes, the classes' descents share their rounds. */
final class JointFit {
    private static final int NEWTON_ROUNDS = 100;
    private static final int LBFGS_ROUNDS = 1000;
    /** The history of L-BFGS is twenty vectors long, and its rounds are cheap. */
    private static final int LBFGS_ROUNDS_A_CHECKPOINT = 10;

    private static final int FORMAT = 1;

    private final RegressionProblem problem;
    private final PooledLoss loss;
    private final @Nullable Double c;
    private final boolean newton;
    private final List<Descent> descents;
    private Journal journal = Journal.SILENT;
    private int rounds;

    /** {@code c} is null for no ridge, which needs {@code newton}. */
    JointFit(PooledLoss loss, @Nullable Double c, boolean newton, List<double[]> start) {
        this.problem = loss.problem();
        this.loss = loss;
        this.c = c;
        this.newton = newton;
        this.descents = start.stream().map(this::descent).toList();
    }

    private Descent descent(double[] start) {
        if (!newton) {
            double ridge = problem.design().regressors().stream()
                    .mapToDouble(Regressor::ridge)
                    .filter(one -> one > 0)
                    .min()
                    .orElse(1);
            return new LbfgsDescent(
                    start, ridge / requireNonNull(c), problem.member().spec().tolerance());
        }
        Family family = problem.family();
        boolean unweighted = problem.member().spec().sampleWeight() == null
                && !problem.spec().weighsClasses();
        return new NewtonDescent(
                start,
                new NewtonDescent.Shape(
                        // Without an intercept, nothing else shows a column that is constant within each site.
                        family == Family.COX ? problem.totals().outcomes()[0] : 0,
                        c != null || family == Family.LINEAR,
                        // One row on the wrong side would cost log 2 by itself.
                        family == Family.LOGISTIC && unweighted ? StrictMath.log(2) : Double.NEGATIVE_INFINITY));
    }

    /** Reports no round and keeps no checkpoint. */
    Flow<JointFit> runSilently() {
        return Flow.repeatWhile(this::open, this::round).map(done -> this);
    }

    /**
     * Reports its rounds, and goes on from the seat's checkpoint.
     *
     * @param afterFirstRound may end the session before more is sent
     */
    Flow<JointFit> run(Seat seat, Consumer<JointFit> afterFirstRound) {
        Seat.Resume resume = seat.resume();
        boolean resumes = resume != null
                && resume.sameRows()
                && Arrays.equals(resume.state().vectors().get(0), stamp());
        // A checkpoint holds no matrix, so the first round is measured again in any case.
        journal = resumes ? Journal.SILENT : seat.journal();
        return round().then(first -> {
            afterFirstRound.accept(this);
            if (resumes) {
                restore(requireNonNull(resume).state());
            }
            journal = seat.journal();
            return runSilently();
        });
    }

    private boolean open() {
        int most = requireNonNullElse(problem.member().spec().maxRounds(), newton ? NEWTON_ROUNDS : LBFGS_ROUNDS);
        return rounds < most && descents.stream().anyMatch(descent -> descent.state() == Descent.State.OPEN);
    }

    private Flow<Integer> round() {
        int[] open = IntStream.range(0, descents.size())
                .filter(k -> descents.get(k).state() == Descent.State.OPEN)
                .toArray();
        return loss.at(
                        open,
                        k -> descents.get(k).trial(),
                        k -> descents.get(k).step(),
                        newton ? SiteLoss.Products.HESSIAN : SiteLoss.Products.NONE)
                .map(totals -> {
                    for (int at = 0; at < open.length; at++) {
                        if (rounds == 0 && PooledLoss.overflowed(totals.get(at))) {
                            throw new SessionFailure(
                                    SessionFailure.Cause.LIMIT_EXCEEDED,
                                    "The sums are too large to be sent. Give column '"
                                            + problem.spec().label() + "' and any weights in larger units.");
                        }
                        Descent descent = descents.get(open[at]);
                        descent.accept(penalised(totals.get(at), descent.trial()));
                    }
                    journal.round(new Progress(++rounds, objective(), null));
                    if (open() && (newton || rounds % LBFGS_ROUNDS_A_CHECKPOINT == 0)) {
                        journal.checkpoint(snapshot());
                    }
                    return rounds;
                });
    }

    private Measurement penalised(Measurement total, double[] parameters) {
        for (int at = 0; c != null && at < parameters.length; at++) {
            double curvature = problem.design().regressors().get(at).ridge() / c;
            total.gradient()[at] += curvature * parameters[at];
            if (newton) {
                total.hessian()[at][at] += curvature;
            }
        }
        return new Measurement(total.value() + penalty(parameters), total.gradient(), total.hessian());
    }

    private double penalty(double[] parameters) {
        double sum = 0;
        for (int at = 0; c != null && at < parameters.length; at++) {
            sum += problem.design().regressors().get(at).ridge() / c * parameters[at] * parameters[at] / 2;
        }
        return sum;
    }

    /** The summed loss, or with a ridge ½‖w‖² + C·loss, as for the SVM. */
    double objective() {
        return requireNonNullElse(c, 1.0) * total(Descent::value);
    }

    double loss() {
        return Math.max(0, total(descent -> descent.value() - penalty(descent.solution())));
    }

    double startLoss() {
        return total(Descent::startValue);
    }

    private double total(ToDoubleFunction<Descent> part) {
        return descents.stream().mapToDouble(part).reduce(0, Double::sum);
    }

    List<Descent> descents() {
        return descents;
    }

    /** One for each loss. The fit must be by Newton's method. */
    NewtonDescent newton(int k) {
        return (NewtonDescent) descents.get(k);
    }

    List<double[]> solution() {
        return descents.stream().map(Descent::solution).toList();
    }

    boolean converged() {
        return descents.stream().allMatch(descent -> descent.state() == Descent.State.CONVERGED);
    }

    int rounds() {
        return rounds;
    }

    private double[] stamp() {
        return new double[] {
            FORMAT,
            problem.family().name().hashCode(),
            requireNonNullElse(c, 0.0),
            newton ? 1 : 0,
            problem.design().size(),
            descents.size()
        };
    }

    /** The stamp, and then for each descent the number of its vectors and those vectors. */
    private Snapshot snapshot() {
        List<double[]> vectors = new ArrayList<>(List.of(stamp()));
        for (Descent descent : descents) {
            List<double[]> own = descent.snapshot();
            vectors.add(new double[] {own.size()});
            vectors.addAll(own);
        }
        return new Snapshot(rounds, vectors);
    }

    private void restore(Snapshot state) {
        int at = 1;
        for (Descent descent : descents) {
            int size = (int) state.vectors().get(at++)[0];
            descent.restore(state.vectors().subList(at, at + size));
            at += size;
        }
        rounds = state.round();
    }
}
