package org.entente.federation.algorithm.auto;

import org.entente.federation.flow.Term;
import org.entente.federation.flow.TermContent;
import org.entente.federation.rows.ClassifierRows;
import org.entente.svm.linear.Band;

/**
 * One generation of the penalty. It is made in two sums that ride with successive rounds: the first settles the
 * diagonal and which lines may be shown, and the second adds up those lines.
 */
final class PenaltyRenewal {

    private static final double[] NO_LINES = {};

    private final ClassifierRows rows;
    private final Band band;
    private final ProblemSize size;
    private final Tuning tuning;
    private final MomentDisclosureGuard.Survey survey;

    /**
     * A member's new penalty.
     *
     * @param lines its part in the second sum
     */
    record Generation(PenaltyShape shape, OwnPenalty penalty, Term lines) {}

    PenaltyRenewal(
            ClassifierRows rows, Band band, ProblemSize size, Tuning tuning, MomentDisclosureGuard.Survey survey) {
        this.rows = rows;
        this.band = band;
        this.size = size;
        this.tuning = tuning;
        this.survey = survey;
    }

    MomentDisclosureGuard.Survey survey() {
        return survey;
    }

    Generation complete(SumTotals vetoes, double alpha) {
        int[] kept = survey.admit(vetoes);
        double[] diagonal = survey.ownDiagonal();
        PenaltyShape shape =
                new PenaltyShape(survey.summedDiagonal(), survey.summedFirstMoments(), kept, alpha, size, tuning);
        double[] lines = shape.full()
                ? shape.pack(survey.blurred(rows.run(new BandMoments.OffDiagonal(band, kept)), kept))
                : NO_LINES;
        var content = new TermContent.Matrix(others -> shape.momentsOfOthers(diagonal, others));
        return new Generation(
                shape,
                shape.own(diagonal, survey.ownFirstMoments(), lines, tuning.ridgeShare(size)),
                new Term(shape.format(), lines, content));
    }
}
