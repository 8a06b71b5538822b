package org.entente.federation.algorithm.auto;

import java.util.List;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.TermContent;
import org.entente.federation.internal.blur.SecretNoise;
import org.entente.federation.rows.ClassifierRows;
import org.entente.svm.linear.Band;
import org.jspecify.annotations.Nullable;

/**
 * One generation of the penalty. It is made in two sums that ride with successive rounds: the first settles the
 * diagonal and which lines may be shown, and the second adds up those lines.
 */
final class PenaltyRenewal {

    private static final double[] NO_LINES = {};

    /** A penalty that is only a diagonal is rough anyway, so it can take far more blur than a matrix's diagonal. */
    private static final double DIAGONAL_BLUR = 0.2;

    private final ClassifierRows rows;
    private final Band band;
    private final ProblemSize size;
    private final MomentDisclosureGuard.Survey survey;

    /**
     * A member's new penalty.
     *
     * @param lines its part in the second sum
     */
    record Generation(PenaltyShape shape, OwnPenalty penalty, Term lines) {}

    /** Without a {@code guard}, the penalty is diagonal. */
    PenaltyRenewal(
            ClassifierRows rows,
            Band band,
            ProblemSize size,
            double c,
            @Nullable MomentDisclosureGuard guard,
            SecretNoise noise) {
        this.rows = rows;
        this.band = band;
        this.size = size;
        this.survey = guard != null
                ? guard.survey(band)
                : new DiagonalOnly(new Term(
                        size.diagonal(c), noise.scale(rows.run(new BandMoments.Diagonal(band)), -DIAGONAL_BLUR)));
    }

    MomentDisclosureGuard.Survey survey() {
        return survey;
    }

    Generation complete(SumTotals vetoes, double alpha) {
        int[] kept = survey.admit(vetoes);
        double[] diagonal = survey.ownDiagonal();
        PenaltyShape shape = new PenaltyShape(survey.summedDiagonal(), survey.summedFirstMoments(), kept, alpha, size);
        double[] lines = shape.full()
                ? shape.pack(survey.blurred(rows.run(new BandMoments.OffDiagonal(band, kept)), kept))
                : NO_LINES;
        // A member with no row in this classifier still needs a ridge.
        double share = (size.ownRows() + 1.0) / (size.rows() + size.members());
        var content = new TermContent.Matrix(others -> shape.momentsOfOthers(diagonal, others));
        return new Generation(
                shape,
                shape.own(diagonal, survey.ownFirstMoments(), lines, share),
                new Term(shape.format(), lines, content));
    }

    private static final class DiagonalOnly implements MomentDisclosureGuard.Survey {
        private final Term own;
        private double[] summed = {};

        DiagonalOnly(Term own) {
            this.own = own;
        }

        @Override
        public List<Term> terms() {
            return List.of(own);
        }

        @Override
        public double[] ownDiagonal() {
            return own.values();
        }

        @Override
        public List<Term> review(SumTotals totals) {
            summed = totals.of(own);
            return List.of();
        }

        @Override
        public double[] summedDiagonal() {
            return summed;
        }

        @Override
        public int[] admit(SumTotals vetoes) {
            return new int[0];
        }
    }
}
