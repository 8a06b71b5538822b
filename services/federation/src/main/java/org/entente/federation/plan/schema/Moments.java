package org.entente.federation.plan.schema;

import java.util.Arrays;
import java.util.function.Consumer;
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

    /** Takes one cell, with the weight of its row. */
    interface Sink {
        void accept(int column, double value, double weight);
    }

    /**
     * A site's numbers.
     *
     * @param pass reads the cells; those of {@code own} that it skips are zeros
     * @param own the weight of this site's cells in each column
     * @param total that of the federation's
     */
    record Cells(String site, Consumer<Sink> pass, double[] own, double[] total) {
        Cells {
            if (own.length > MAX_COLUMNS) {
                throw new SessionFailure(
                        SessionFailure.Cause.LIMIT_EXCEEDED,
                        "Means and variances are taken of " + MAX_COLUMNS + " features at most, and there are "
                                + own.length + ". Set scaling to none, and give any kernel its gamma.");
            }
        }

        /** The means alone, in one pass. */
        Flow<double[]> means() {
            double[] sums = new double[own.length];
            pass.accept((column, value, weight) -> sums[column] += weight * value);
            return Flow.sum(Topic.STATISTICS, exact(sums)).map(totals -> average(totals[0]));
        }

        Flow<Moments> moments() {
            return means().then(this::around);
        }

        private Flow<Moments> around(double[] centre) {
            double[] sums = new double[own.length];
            double[] squares = new double[own.length];
            double[] zeros = own.clone();
            Sink deviations = (column, value, weight) -> {
                double deviation = value - centre[column];
                sums[column] += weight * deviation;
                squares[column] += weight * deviation * deviation;
                zeros[column] -= weight;
            };
            pass.accept(deviations);
            for (int column = 0; column < own.length; column++) {
                deviations.accept(column, 0, zeros[column]);
            }
            return Flow.sum(Topic.STATISTICS, exact(sums), exact(squares))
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

        private double[] average(double[] sums) {
            double[] averages = new double[sums.length];
            Arrays.setAll(averages, column -> sums[column] / total[column]);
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
