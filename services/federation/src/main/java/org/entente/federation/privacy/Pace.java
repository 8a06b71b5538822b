package org.entente.federation.privacy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.svm.linear.Row;
import org.entente.svm.linear.Rows;
import org.entente.svm.model.Target;

/**
 * The public constants of a noisy descent.
 *
 * @param clip the length to which a row's gradient is cut
 * @param rows the federation's, with noise
 * @param price the millionths of the budget that each round spends
 */
record Pace(double clip, double rows, int price) {
    private static final double SHARE = 0.04;
    private static final double UNCLIPPED = 0.7;
    private static final LogBins LENGTHS = new LogBins(4, 120);

    /** Counts the rows and makes a histogram of their lengths, and divides what is then left among the rounds. */
    static Flow<Pace> measure(Rows rows, int[] classes, double usualLength, int rounds, Budget budget) {
        long[] counts = new long[LENGTHS.count() + 1];
        Row row = rows.view();
        for (int i = 0; i < classes.length; i++) {
            if (classes[i] != Target.NONE) {
                counts[LENGTHS.of(Math.sqrt(row.at(i).squaredNorm() + 1))]++;
                counts[LENGTHS.count()]++;
            }
        }
        Release release = budget.spendShare(SHARE, StrictMath.sqrt(2));
        return release.sum(counts)
                .map(totals -> new Pace(
                        clip(totals, release, usualLength),
                        Math.max(totals[LENGTHS.count()], release.deviation()),
                        budget.divide(rounds)));
    }

    private static double clip(double[] totals, Release release, double usualLength) {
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
