package org.entente.federation.privacy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.rows.EncodedRows;

/**
 * The public constants of a noisy descent.
 *
 * @param clip the length to which a row's gradient is cut
 * @param rows the federation's, with noise
 * @param price the millionths of the budget that each round spends
 */
record DescentPace(double clip, double rows, int price) {
    private static final double SHARE = 0.04;
    private static final double UNCLIPPED = 0.7;
    private static final LogBins LENGTHS = new LogBins(4, 120);

    /** Counts the rows and makes a histogram of their lengths, and divides what is then left among the rounds. */
    static Flow<DescentPace> measure(EncodedRows rows, double usualLength, int rounds, SessionBudget budget) {
        long[] counts = rows.run(new BoundedCounts.RowLengths(LENGTHS));
        PaidNoise release = budget.spendShare(SHARE, StrictMath.sqrt(2));
        return release.sum(counts)
                .map(totals -> new DescentPace(
                        clip(totals, release, usualLength),
                        Math.max(totals[LENGTHS.count()], release.deviation()),
                        budget.divide(rounds)));
    }

    private static double clip(double[] totals, PaidNoise release, double usualLength) {
        int[] clear = IntStream.range(0, LENGTHS.count())
                .filter(bin -> release.clear(totals[bin]))
                .toArray();
        double missing =
                UNCLIPPED * Arrays.stream(clear).mapToDouble(bin -> totals[bin]).sum();
        for (int bin : clear) {
            missing -= totals[bin];
            if (missing <= 0) {
                return LENGTHS.top(bin);
            }
        }
        return usualLength;
    }
}
