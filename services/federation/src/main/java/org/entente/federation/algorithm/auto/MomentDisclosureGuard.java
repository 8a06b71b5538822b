package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entente.federation.flow.Term;
import org.entente.federation.rows.ClassifierRows;
import org.entente.svm.linear.Band;

/**
 * The rule on second moments. When one row dominates a feature, that feature's line of the matrix is that row. So a
 * line is summed only if enough rows make it up, and enough make up its difference from each line summed before.
 */
abstract class MomentDisclosureGuard {

    /** A resumed or warm-started run adds matrices without end, and each one compared with costs work on every row. */
    private static final int REMEMBERED = 12;

    /** A matrix that has been summed: its band, and the features that kept their lines, in ascending order. */
    record Shown(Band band, int[] kept) {}

    /** A survey of one band, which decides its lines. */
    interface Survey {
        List<Term> terms();

        /** This member's Σω·a². */
        double[] ownDiagonal();

        /** This member's Σω·a, or nothing if the survey does not sum it. */
        default double[] ownFirstMoments() {
            return new double[0];
        }

        default double[] summedFirstMoments() {
            return new double[0];
        }

        /** This member's entries below the diagonal, among the features {@code kept}, as they may be summed. */
        default double[][] blurred(double[][] lines, int[] kept) {
            return lines;
        }

        /** Takes the totals of the terms, and gives this member's part in the sum of vetoes, if there is one. */
        List<Term> review(SumTotals totals);

        double[] summedDiagonal();

        /** The features whose lines may be summed, which from now on count as shown. */
        int[] admit(SumTotals vetoes);
    }

    final ClassifierRows rows;
    final ProblemSize size;
    private final int effectiveRows;
    private final List<Shown> shown;

    MomentDisclosureGuard(ClassifierRows rows, ProblemSize size, int effectiveRows, List<Shown> shown) {
        this.rows = rows;
        this.size = size;
        this.effectiveRows = effectiveRows;
        this.shown = new ArrayList<>(shown);
    }

    abstract Survey survey(Band band);

    final List<Shown> shown() {
        return shown;
    }

    final List<Band> earlierBands() {
        return shown.stream().map(Shown::band).toList();
    }

    final int[] remember(Band band, IntPredicate admitted) {
        int[] kept = IntStream.range(0, rows.dimension()).filter(admitted).toArray();
        if (shown.size() == REMEMBERED) {
            shown.remove(0);
        }
        shown.add(new Shown(band, kept));
        return kept;
    }

    /** Whether that earlier matrix had the feature's line. */
    final boolean wasShown(int earlier, int feature) {
        return Arrays.binarySearch(shown.get(earlier).kept, feature) >= 0;
    }

    /** Whether the effective count (Σe)²/Σe² is reached, however the totals were rounded. */
    final boolean spread(double sum, double squares) {
        double least = Math.max(0, sum - size.error(size.concentration(1)));
        return least * least >= effectiveRows * (Math.max(0, squares) + size.error(size.concentration(2)));
    }
}
