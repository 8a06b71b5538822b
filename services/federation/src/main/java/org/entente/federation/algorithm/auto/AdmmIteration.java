package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.entente.federation.flow.Term;
import org.entente.federation.internal.blur.SecretNoise;
import org.entente.federation.internal.hinge.Defence;
import org.entente.federation.internal.hinge.HingeTask;
import org.entente.federation.rows.ClassifierRows;
import org.entente.svm.internal.linear.OpposedTwins;
import org.entente.svm.linear.Penalty;
import org.entente.svm.linear.Problem;
import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * One binary classifier at one member. Over-relaxed consensus ADMM, written so that only u = Σαa is summed:
 *
 * <pre>
 * vⱼ = argmin C·lossⱼ(v) + λⱼ·v + ½(v − z)ᵀσMⱼ(v − z),  which gives uⱼ
 * Δz = ρ·(R + σΣMⱼ)⁻¹(Σuⱼ − Rz)
 * λⱼ += ρ·(uⱼ − λⱼ) − σMⱼΔz
 * </pre>
 *
 * At rest Σu = Rz, the condition for the optimum, whatever M is. Rounding in the summed M therefore costs no accuracy.
 */
final class AdmmIteration {

    /** ρ. */
    static final double RELAXATION = 1.8;

    /** The first few z are too far off to be worth averaging. */
    private static final int STEPS_BEFORE_AVERAGING = 3;

    /**
     * Where between z and vⱼ a member centres its band. A row whose α still has far to go lies on the margin of vⱼ
     * however badly z serves it, and its α moves only as fast as the penalty weighs it.
     */
    private static final double TOWARDS_OWN = 0.75;

    /** After a change of rows nothing is proven, but z is near. Blur sized by the whole objective would throw that away. */
    private static final double GAP_AFTER_NEW_ROWS = 0.01;

    private static final int TRIES_TO_LEAVE_ZERO = 10;

    /** With more rows than this, and too many features to factor, smoothing is many times slower. */
    private static final int MOST_WIDE_ROWS_TO_SMOOTH = 400;
    /** A diagonal penalty makes smoothing cheaper, and it pays at a C over 1, where each row left on the margin is dear. */
    private static final int MOST_WIDE_ROWS_UNDER_A_DIAGONAL = 1000;

    /** Among more rows than this, a few twins with opposite labels weigh too little to be worth looking for. */
    private static final int MOST_ROWS_TO_PAIR = 5000;
    /** For the past rounds of all classifiers together. */
    private static final long HISTORY_VALUES = 1 << 22;

    private final TrainingGoal goal;
    private final double c;
    private final ProblemSize size;
    private final Tuning tuning;
    private final LocalMinimiser local;
    private final PenaltySchedule penalties;
    private final GapCertificate certificate;
    private final RoundSums sums;
    private final SecretNoise noise;
    private final BlurAllowance blur;
    private final boolean followsNewRows;
    private final double[] z;
    private final double[] average;
    private final double[] lambda;

    /** u − λ of the round that is under way, with this member's noise in u. */
    private double[] excess = {};

    private PenaltyStiffness.@Nullable Position position;
    private double alpha;
    private int steps;

    AdmmIteration(HingeTask task, int index, ProblemSize size, TrainingGoal goal, IterationState state) {
        ClassifierRows rows = task.problems().get(index);
        this.goal = goal;
        this.c = goal.c();
        this.size = size;
        this.tuning = Tuning.of(task);
        this.z = state.z().clone();
        this.average = new double[z.length];
        this.lambda = state.lambda().clone();
        // α at its bound grows with C, and α inside it does not.
        double growth = StrictMath.pow(c / state.c(), state.alpha() / state.c());
        this.alpha = Math.min(c, growth * state.alpha());
        this.local = minimiser(task, rows, size, c, state);
        if (state.needsFitting()) {
            local.adapt(z, growth);
            // λ grows with α, and Σλ = Rz is kept.
            Arrays.setAll(lambda, f -> growth * lambda[f]);
            Simd.add(lambda, z.length - 1, (1 - growth) / size.members(), z, 0);
        }
        this.noise = task.defendedBy(Defence.BLUR)
                ? new SecretNoise(task.blurKey(), task.seat().name())
                : SecretNoise.NONE;
        noise.stir(new double[] {
            c, task.spec().tolerance(), (double) size.rows(), (double) size.ownRows(), size.positive(), size.trace()
        });
        noise.stir(state.z());
        noise.stir(state.lambda());
        noise.stir(new double[] {index});
        this.penalties = new PenaltySchedule(task, rows, size, c, state, noise);
        this.certificate = new GapCertificate(c, state.best(), state.bounds());
        this.followsNewRows = state.needsFitting() && state.c() == c;
        this.blur = new BlurAllowance(size.cover());
        long history = HISTORY_VALUES / task.problems().size();
        String series = "classifier " + index;
        this.sums = task.seat().speaksFirstVersion()
                ? new ClassSums(series, size, c, z.length, history)
                : new BlurredSums(series, size, c, noise, new DualMixture(z.length, history), certificate::bounds);
    }

    private static LocalMinimiser minimiser(
            HingeTask task, ClassifierRows rows, ProblemSize size, double c, IterationState state) {
        boolean smooth = task.defendedBy(Defence.SMOOTH_STEP);
        Optional<Problem> local =
                smooth && task.features() <= SmoothStep.MOST_FEATURES_TO_FACTOR ? Optional.empty() : rows.whole();
        if (local.isEmpty()) {
            return new SmoothStep(rows, size.ownRows(), c);
        }
        int mostRows = size.fullMatrices() || c <= 1 ? MOST_WIDE_ROWS_TO_SMOOTH : MOST_WIDE_ROWS_UNDER_A_DIAGONAL;
        Smoothing smoothing = smooth && size.ownRows() <= mostRows ? new Smoothing(rows, c) : null;
        OpposedTwins twins =
                smooth && size.ownRows() <= MOST_ROWS_TO_PAIR ? OpposedTwins.in(local.get()) : OpposedTwins.NONE;
        return new CoordinateDescentStep(local.get(), c, size.fullMatrices(), state.alphas(), smoothing, twins);
    }

    /** This member's part in the sum that precedes the first round. */
    List<Term> survey() {
        penalties.renew(z);
        return penalties.terms();
    }

    /** This member's part in a round's sum. */
    List<Term> step(boolean renew) {
        double keep = steps++ < STEPS_BEFORE_AVERAGING ? 0 : tuning.averagingAfter(steps);
        Arrays.setAll(average, f -> keep * average[f] + (1 - keep) * z[f]);
        ObjectiveBounds known = size.capped(bounds(), c);
        double allowance = goal.allowance().applyAsDouble(known);
        double distance = known.upper() - known.lower();
        double blurred = followsNewRows ? Math.min(distance, GAP_AFTER_NEW_ROWS * known.upper()) : distance;
        // The noise is part of the local problem, so that the member's own rows take up what they can of it, and z is
        // not moved in the directions in which that costs most.
        double[] noisedLambda = lambda.clone();
        Simd.add(noisedLambda, -1, sums.begin(z, average, allowance, blur.next(blurred, allowance, alpha / c)));
        double room = Math.max(allowance, tuning.smoothingLead() * distance) / size.members();
        LocalMinimiser.Answer answer = local.minimise(new LocalMinimiser.Request(
                z, average, keep, noisedLambda, penalties.own(), penalties.stiffness(), bounds().gap(), room, alpha));
        if (renew) {
            double[] centre = z.clone();
            Simd.add(centre, TOWARDS_OWN, answer.departure());
            penalties.renew(centre);
        }
        excess = answer.weightedRows();
        Simd.add(excess, -1, noisedLambda);
        position = new PenaltyStiffness.Position(
                z, lambda, penalties.own().matrix(), Simd.dot(answer.departure(), excess), renew);
        List<Term> terms = new ArrayList<>(sums.terms(answer, penalties.measure(position)));
        terms.addAll(penalties.terms());
        return terms;
    }

    /** Takes the totals of {@link #step}. */
    void absorb(int round, SumTotals totals) {
        RoundSums.Pooled pooled = sums.absorb(totals, certificate);
        double[] pull = pooled.weightedRows().clone();
        noise.stir(pull);
        Simd.add(pull, z.length - 1, -1, z, 0);
        Penalty pooledPenalty = penalties.pooled(totals);
        double[] move = pooledPenalty.solve(pull);
        double movement = Simd.dot(move, pull);
        double stiffness = penalties.stiffness();
        penalties.balance(round, pooled.steering(), Objects.requireNonNull(position), pooledPenalty, movement);
        Arrays.setAll(move, f -> RELAXATION * move[f]);
        Simd.add(lambda, RELAXATION, excess);
        Simd.add(lambda, -stiffness, penalties.own().matrix().times(move));
        penalties.observe(z, move, pooled.weightedRows(), bounds().gap());
        Simd.add(z, 1, move);
        if (pooled.mass() > 0 && pooled.squares() > 0) {
            alpha = Math.min(c, pooled.squares() / pooled.mass());
        }
    }

    /** Takes the totals of any survey that rode with the last sum, and gives this member's part in the sum of vetoes. */
    List<Term> review(SumTotals totals) {
        return penalties.review(totals);
    }

    /** Takes the totals of the vetoes, and makes the penalty for the next round. */
    void prepare(SumTotals vetoes) {
        penalties.advance(vetoes, alpha);
    }

    /** Under a tiny C even the start, v = 0, is within tolerance. It names no class, so a few rounds try to beat it. */
    boolean done() {
        return goal.enough().test(bounds())
                && (bounds().upper() == 0
                        || steps >= TRIES_TO_LEAVE_ZERO
                        || Arrays.stream(best()).anyMatch(entry -> entry != 0));
    }

    ObjectiveBounds bounds() {
        return certificate.bounds();
    }

    double[] best() {
        return certificate.best();
    }

    IterationState state() {
        return new IterationState(
                c, alpha, penalties.width(), bounds(), best(), z, lambda, local.alphas(), penalties.shown());
    }
}
