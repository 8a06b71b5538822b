package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.List;
import org.entente.federation.flow.Term;
import org.entente.federation.internal.blur.SecretNoise;
import org.entente.federation.internal.hinge.Defence;
import org.entente.federation.internal.hinge.HingeTask;
import org.entente.federation.rows.ClassifierRows;
import org.entente.svm.linear.Band;
import org.entente.svm.linear.Penalty;
import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/** One classifier's penalties as they change: this member's M, the pooled R + σΣM, and the next generation. */
final class PenaltySchedule {
    private static final double NARROWEST = 0.4;
    private static final double WIDEST = 2;
    /** A band with fewer rows would lose its lines to the guard, so it is widened. */
    private static final double ROWS_IN_BAND = 100;
    /** With fewer, the matrix would be nearly singular. */
    private static final double ROWS_A_LINE = 1.5;

    /** A matrix is made of about this many rows, or of an eighth of all if that is more. */
    private static final double SAMPLE = 20_000;

    private static final double HIGHEST_FLOOR = 0.4;
    /** Against the mean squared length. */
    private static final double LONG_ROW = 2;

    /** A member with few rows widens its own band to this over their number, so that no one of them makes up its moments. */
    private static final double WIDTH_TIMES_ROWS = 30;

    /** Against the band's width. It changes a typical row's weight by about a third. */
    private static final double SHAKE = 0.5;

    /** Wider rows are sparse, and a mean would fill them. */
    static final int MOST_FEATURES_TO_CENTRE = 2000;

    private final ClassifierRows rows;
    private final ProblemSize size;
    private final double c;
    private final @Nullable MomentDisclosureGuard guard;
    private final SecretNoise noise;
    private final double leastOwnWidth;

    private final PenaltyStiffness stiffness;
    private final PenaltyInUse inUse;
    private final Tuning tuning;
    private final boolean centred;
    private double width;
    private int diagonalsFirst;
    private double meanWeight = 0.15;
    private @Nullable PenaltyRenewal renewal;
    /** The lines of a new generation, until a round has summed them. */
    private @Nullable Term dueLines;

    PenaltySchedule(
            HingeTask task, ClassifierRows rows, ProblemSize size, double c, IterationState state, SecretNoise noise) {
        this.rows = rows;
        this.size = size;
        this.c = c;
        this.noise = noise;
        this.width = state.width();
        this.tuning = Tuning.of(task);
        boolean first = tuning.firstVersion();
        this.stiffness =
                first ? new ResidualBalance() : new TravelBalance(tuning.travelRatio(), state.z(), state.lambda());
        this.inUse = tuning.learning() ? new LearnedPenalty(size.members()) : new SurveyedPenalty();
        this.centred = !first && (task.kernel() || task.features() <= MOST_FEATURES_TO_CENTRE);

        this.diagonalsFirst = state.shown().isEmpty() ? tuning.diagonal().first() : 0;
        boolean veto = task.defendedBy(Defence.VETO);
        this.leastOwnWidth = veto ? Math.min(WIDEST, WIDTH_TIMES_ROWS / Math.max(1, size.ownRows())) : 0;
        if (!size.fullMatrices()) {
            this.guard = null;
        } else if (veto) {
            this.guard = new VetoGuard(task, rows, size, state.shown(), noise);
        } else {
            this.guard = new TotalsGuard(rows, size, task.limits().effectiveRows(), state.shown());
        }
    }

    /** Starts a new generation, from the band around the margin of {@code centre}. */
    void renew(double[] centre) {
        double ownWidth = Math.max(width, leastOwnWidth);
        Band band = new Band(shaken(centre, ownWidth), ownWidth, floor(), longest());
        renewal = new PenaltyRenewal(rows, band, size, tuning, survey(band));
    }

    private MomentDisclosureGuard.Survey survey(Band band) {
        if (guard != null && diagonalsFirst-- <= 0) {
            return guard.survey(band);
        }
        return centred
                ? DiagonalSurvey.aboutMeans(rows, band, size.meansAndSquares(c), noise)
                : DiagonalSurvey.aboutZero(rows, band, size.diagonal(c), noise);
    }

    /**
     * The guard compares the matrices of one run. If the runs of a validation weighed a row alike, two of their
     * matrices would differ by just the rows that one leaves out. So each of those runs moves its band in secret.
     */
    private double[] shaken(double[] centre, double ownWidth) {
        double[] moved = centre.clone();
        if (guard != null && rows.sides().asideFold() != ClassifierRows.NO_FOLD) {
            double typicalLength = Math.sqrt(size.trace() / size.weight());
            Simd.add(moved, SHAKE * ownWidth / typicalLength, noise.uniform(moved.length));
        }
        return moved;
    }

    /** What rides with the next sum: the lines of a penalty that is new, then the survey for the one after it. */
    List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        if (dueLines != null) {
            terms.add(dueLines);
        }
        if (renewal != null) {
            terms.addAll(renewal.survey().terms());
        }
        return terms;
    }

    /** The matrix that gives z's step. It takes the total of the lines if they rode with this round. */
    Penalty pooled(SumTotals totals) {
        dueLines = null;
        return inUse.pooled(totals, stiffness.value());
    }

    /** This member's part of the number that steers σ. */
    double measure(PenaltyStiffness.Position position) {
        return stiffness.measure(position);
    }

    /** Takes that number's total, before z moves. */
    void balance(int round, double total, PenaltyStiffness.Position position, Penalty pooled, double movement) {
        stiffness.observe(round, total, position, pooled, movement);
    }

    /** Takes a round's z, the step that it makes from there, the total Σu, and the proven gap. */
    void observe(double[] z, double[] step, double[] weightedRows, double gap) {
        inUse.observe(z, step, weightedRows, gap);
    }

    /** Takes the totals of any survey that rode with the last sum, and gives this member's vetoes. */
    List<Term> review(SumTotals totals) {
        return renewal == null ? List.of() : renewal.survey().review(totals);
    }

    /** Moves to the next generation, if one has been surveyed. */
    void advance(SumTotals vetoes, double alpha) {
        if (renewal == null) {
            return;
        }
        PenaltyRenewal.Generation own = renewal.complete(vetoes, alpha);
        renewal = null;
        dueLines = own.lines();
        inUse.renew(own);
        double[] diagonal = own.shape().summed();
        noise.stir(diagonal);
        meanWeight = diagonal[diagonal.length - 1] / size.weight();
        double inBand = 2 * width * diagonal[diagonal.length - 1];
        double wanted = width
                * Math.min(2, Math.max(ROWS_IN_BAND, ROWS_A_LINE * own.shape().kept().length) / inBand);
        width = Math.max(NARROWEST, Math.min(WIDEST, wanted));
    }

    OwnPenalty own() {
        return inUse.own();
    }

    double stiffness() {
        return stiffness.value();
    }

    double width() {
        return width;
    }

    List<MomentDisclosureGuard.Shown> shown() {
        return guard == null ? List.of() : guard.shown();
    }

    private double longest() {
        return guard == null ? Double.POSITIVE_INFINITY : LONG_ROW * size.trace() / size.weight();
    }

    private double floor() {
        double rowsForEach = Math.min(8, size.rows() / SAMPLE);
        return guard == null ? 0 : Math.min(HIGHEST_FLOOR, meanWeight * rowsForEach);
    }
}
