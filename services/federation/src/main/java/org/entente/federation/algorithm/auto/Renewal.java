package org.entente.federation.algorithm.auto;

import java.util.Iterator;
import java.util.List;
import org.entente.federation.flow.Term;
import org.entente.svm.linear.Moments;
import org.entente.svm.linear.Penalty;
import org.jspecify.annotations.Nullable;

/**
 * One generation of the penalty. It is made in two sums that ride with successive rounds: the first settles the
 * diagonal and which lines may be shown, and the second adds up those lines.
 */
final class Renewal {
    private static final double[] NO_LINES = {};

    private final Moments moments;
    private final Size size;
    private final @Nullable Screen screen;
    private final List<Term> survey;

    /** Without a {@code screen}, the penalty is diagonal. */
    Renewal(Moments moments, Size size, double c, @Nullable Screen screen) {
        this.moments = moments;
        this.size = size;
        this.screen = screen;
        this.survey = screen == null ? List.of(new Term(size.diagonal(c), moments.diagonal())) : screen.terms(moments);
    }

    /**
     * A member's new penalty.
     *
     * @param lines its part in the second sum
     */
    record Own(Curvature curvature, Penalty penalty, Term lines) {}

    /** This member's part in the first sum. */
    List<Term> survey() {
        return survey;
    }

    /** Takes the totals of the survey. */
    Own complete(Iterator<double[]> totals, double alpha) {
        double[] summed = totals.next();
        double[] diagonal = survey.get(0).values();
        int[] kept = {};
        if (screen != null) {
            double[] sums = summed;
            summed = screen.diagonal(sums);
            diagonal = screen.diagonal(diagonal);
            kept = screen.admit(moments.band(), sums, totals.next());
        }
        Curvature curvature = new Curvature(summed, kept, alpha, size);
        double[] lines = curvature.full() ? curvature.pack(moments.offDiagonal(kept)) : NO_LINES;
        // A member with no row in this classifier still needs a ridge.
        double share = (moments.problem().size() + 1.0) / (size.rows() + size.members());
        return new Own(curvature, curvature.own(diagonal, lines, share), new Term(curvature.format(), lines));
    }
}
