package org.entente.federation.plan.schema;

import java.util.Arrays;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;

/**
 * Columns' means and population variances over the federation, by the corrected two-pass method: with d the deviation
 * from the first pass's mean, the mean gains Σd/n and the variance is Σd²/n − (Σd/n)². A column near 1e9 loses no
 * digits that way, and exact sums keep those of a column near 1e-9.
 */
record Moments(double[] means, double[] variances) {
    /** A column with less than this share of Σd² left after the correction holds only the first mean's rounding. */
    private static final double ROUNDING = 1e-9;

    private static final int MAX_COLUMNS = 100_000;

    /** Adds one cell, with the weight of its row, to some sums. */
    interface Sink {
        void add(int column, double value, double weight, double[] sums);
    }

    /** Reads a site's cells into {@code length} sums. */
    interface Pass {
        double[] sum(int length, Sink sink);
    }

    /**
     * A site's numbers.
     *
     * @param pass reads the cells; those of {@code own} that it skips are zeros
     * @param own the weight of this site's cells in each column
     * @param sums their weighted sums
     * @param total that of the federation's
     */
    record Cells(String site, Pass pass, double[] own, double[] sums, double[] total) {
        Cells {
            if (own.length > MAX_COLUMNS) {
                throw new SessionFailure(
                        SessionFailure.Cause.LIMIT_EXCEEDED,
                        "Means and variances are taken of " + MAX_COLUMNS + " features at most, and there are "
                                + own.length + ". Set scaling to none, and give any kernel its gamma.");
            }
        }

        Flow<double[]> means() {
            return Flow.sum(Topic.STATISTICS, exact(sums)).map(totals -> average(totals[0]));
        }

        Flow<Moments> moments() {
            return means().then(this::around);
        }

        private Flow<Moments> around(double[] centre) {
            int n = own.length;
            Sink deviations = (column, value, weight, into) -> {
                double deviation = value - centre[column];
                into[column] += weight * deviation;
                into[n + column] += weight * deviation * deviation;
                into[2 * n + column] += weight;
            };
            double[] all = pass.sum(3 * n, deviations);
            for (int column = 0; column < n; column++) {
                deviations.add(column, 0, own[column] - all[2 * n + column], all);
            }
            return Flow.sum(Topic.STATISTICS, exact(Arrays.copyOf(all, n)), exact(Arrays.copyOfRange(all, n, 2 * n)))
                    .map(totals -> corrected(centre, average(totals[0]), average(totals[1])));
        }

        private Term exact(double[] values) {
            if (!Arrays.stream(values).allMatch(value -> Math.abs(value) < 1e300)) {
                throw new SessionFailure(
                        SessionFailure.Cause.LIMIT_EXCEEDED,
                        site + " has a number too large to be squared. If it stands for a missing value, leave the"
                                + " cell empty.");
            }
            return new Term(Precision.EXACT, values);
        }

        private double[] average(double[] totals) {
            double[] averages = new double[totals.length];
            Arrays.setAll(averages, column -> totals[column] / total[column]);
            return averages;
        }
    }

    private static Moments corrected(double[] centre, double[] shift, double[] meanSquare) {
        double[] means = new double[centre.length];
        double[] variances = new double[centre.length];
        for (int column = 0; column < centre.length; column++) {
            double variance = meanSquare[column] - shift[column] * shift[column];
            means[column] = centre[column] + shift[column];
            variances[column] = variance > ROUNDING * meanSquare[column] ? variance : 0;
        }
        return new Moments(means, variances);
    }

    /** The divisor of standard scaling: 1 for a constant column, which its mean alone turns into 0. */
    double scale(int column) {
        return variances[column] > 0 ? StrictMath.sqrt(variances[column]) : 1;
    }
}
