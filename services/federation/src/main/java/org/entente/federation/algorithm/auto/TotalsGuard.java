package org.entente.federation.algorithm.auto;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Term;
import org.entente.federation.rows.ClassifierRows;
import org.entente.svm.linear.Band;

/** The rule of protocol version 1. It counts all members' rows together, a reader's own among them. */
final class TotalsGuard extends MomentDisclosureGuard {

    TotalsGuard(ClassifierRows rows, ProblemSize size, int effectiveRows, List<Shown> shown) {
        super(rows, size, effectiveRows, shown);
    }

    @Override
    Survey survey(Band band) {
        int depth = shown().size() + 1;
        double[][] own = rows.run(new BandMoments.Concentration(band, earlierBands()));
        Term ownSums = new Term(size.concentration(1), own[0]);
        Term ownSquares = new Term(size.concentration(2), own[1]);
        return new Survey() {
            private double[] sums = {};
            private double[] squares = {};

            @Override
            public List<Term> terms() {
                return List.of(ownSums, ownSquares);
            }

            @Override
            public double[] ownDiagonal() {
                return diagonal(own[0]);
            }

            @Override
            public List<Term> review(SumTotals totals) {
                sums = totals.of(ownSums);
                squares = totals.of(ownSquares);
                return List.of();
            }

            @Override
            public double[] summedDiagonal() {
                return diagonal(sums);
            }

            @Override
            public int[] admit(SumTotals vetoes) {
                return remember(band, feature -> IntStream.range(0, depth).allMatch(t -> safe(feature, t)));
            }

            private boolean safe(int feature, int t) {
                int at = feature * depth + t;
                return spread(sums[at], squares[at]) || (t > 0 && (sums[at] == 0 || !wasShown(t - 1, feature)));
            }

            private double[] diagonal(double[] all) {
                return IntStream.range(0, all.length / depth)
                        .mapToDouble(feature -> all[feature * depth])
                        .toArray();
            }
        };
    }
}
