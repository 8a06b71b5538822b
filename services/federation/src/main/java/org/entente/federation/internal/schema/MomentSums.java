package org.entente.federation.internal.schema;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.Member;

/**
 * The secure sums that give some columns' means and variances over the federation.
 *
 * @param names the name of the column at each position
 * @param ownSums this site's sum of each column
 * @param cells the federation's cells in each column
 */
record MomentSums(Member member, ColumnSums pass, IntFunction<String> names, double[] ownSums, double[] cells) {

    private static final int MAX_COLUMNS = 100_000;
    private static final double LARGEST_SUM = 1e300;

    MomentSums {
        if (ownSums.length > MAX_COLUMNS) {
            throw new SessionFailure(
                    SessionFailure.Cause.LIMIT_EXCEEDED,
                    "Means and variances are taken of " + MAX_COLUMNS + " features at most, and there are "
                            + ownSums.length + ". Set scaling to none, and give any kernel its gamma.");
        }
    }

    Flow<double[]> means() {
        return Flow.sum(Topic.STATISTICS, exact(ownSums)).map(totals -> average(totals[0]));
    }

    Flow<ColumnMoments> moments() {
        return means().then(centre -> {
            double[][] own = member.rows().run(pass.around(centre));
            return Flow.sum(Topic.STATISTICS, exact(own[ColumnSums.SUMS]), exact(own[ColumnSums.SQUARES]))
                    .map(totals -> ColumnMoments.corrected(centre, average(totals[0]), average(totals[1])));
        });
    }

    private Term exact(double[] values) {
        for (int column = 0; column < values.length; column++) {
            if (!(Math.abs(values[column]) < LARGEST_SUM)) {
                throw new SessionFailure(
                        SessionFailure.Cause.LIMIT_EXCEEDED,
                        "Column '" + names.apply(column) + "' has a number too large to be squared, as " + member.name()
                                + " found. If it stands for a missing value, leave the cell empty.");
            }
        }
        return new Term(Precision.EXACT, values);
    }

    private double[] average(double[] totals) {
        double[] averages = new double[totals.length];
        Arrays.setAll(averages, column -> totals[column] / cells[column]);
        return averages;
    }
}
