package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Term;
import org.entente.svm.linear.Band;
import org.entente.svm.linear.Moments;

/**
 * The rule on second moments. When one row dominates a feature, that feature's line of the matrix is that row. So a
 * line is summed only if enough rows make it up, and enough make up its difference from each line summed before.
 */
final class Screen {
    /** A resumed or warm-started run adds matrices without end, and each one compared with costs a pass. */
    private static final int REMEMBERED = 12;

    /** A matrix that has been summed: its band, and the features that kept their lines, in ascending order. */
    record Shown(Band band, int[] kept) {}

    private final Size size;
    private final int effectiveRows;
    private final List<Shown> shown;

    Screen(Size size, int effectiveRows, List<Shown> shown) {
        this.size = size;
        this.effectiveRows = effectiveRows;
        this.shown = new ArrayList<>(shown);
    }

    /** What a member adds to the sum that decides. */
    List<Term> terms(Moments moments) {
        double[][] sums = moments.concentration(shown.stream().map(Shown::band).toList());
        return List.of(new Term(size.concentration(1), sums[0]), new Term(size.concentration(2), sums[1]));
    }

    /** The diagonal of the matrix, out of the first of those terms or its total. */
    double[] diagonal(double[] sums) {
        int depth = shown.size() + 1;
        return IntStream.range(0, sums.length / depth)
                .mapToDouble(feature -> sums[feature * depth])
                .toArray();
    }

    /** The features whose lines may be summed, which from now on count as shown. */
    int[] admit(Band band, double[] sums, double[] squares) {
        int[] kept = IntStream.range(0, band.centre().length)
                .filter(feature -> safe(feature, sums, squares))
                .toArray();
        if (shown.size() == REMEMBERED) {
            shown.remove(0);
        }
        shown.add(new Shown(band, kept));
        return kept;
    }

    List<Shown> shown() {
        return shown;
    }

    private boolean safe(int feature, double[] sums, double[] squares) {
        int at = feature * (shown.size() + 1);
        boolean safe = spread(sums[at], squares[at]);
        for (Shown before : shown) {
            at++;
            if (Arrays.binarySearch(before.kept, feature) >= 0) {
                safe &= sums[at] == 0 || spread(sums[at], squares[at]);
            }
        }
        return safe;
    }

    /** Whether the effective count (Σd)²/Σd² is reached, however the totals were rounded. */
    private boolean spread(double sum, double squares) {
        double least = Math.max(0, sum - size.error(size.concentration(1)));
        return least * least >= effectiveRows * (squares + size.error(size.concentration(2)));
    }
}
