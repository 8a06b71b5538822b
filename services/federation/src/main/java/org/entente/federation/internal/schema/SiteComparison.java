package org.entente.federation.internal.schema;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.internal.schema.ColumnComparison.OtherSites;
import org.entente.federation.member.Member;

/** Holds a site's columns of numbers against the pooled figures, and tells the site's own people what stands out. */
final class SiteComparison {
    private static final int MOST_WARNINGS = 10;
    private static final double LARGEST_SQUARES = 1e290;

    private final Member member;
    private final MomentSums sums;
    private final double pooledRows;
    private final List<ColumnProfile> own;

    /** It takes one pass. {@code ownCells} and {@code sums} are for the same columns. */
    SiteComparison(Member member, MomentSums sums, double[] ownCells, double pooledRows) {
        this.member = member;
        this.sums = sums;
        this.pooledRows = pooledRows;
        double[] means = new double[ownCells.length];
        Arrays.setAll(means, at -> ownCells[at] > 0 ? sums.ownSums()[at] / ownCells[at] : 0);
        own = member.rows()
                .run(new ColumnProfile.Profiling(
                        sums.pass().sampling(), sums.pass().columns(), means));
    }

    /** With standard scaling, every member has all that this needs. */
    void warn(ColumnMoments pooled) {
        double[] squares = new double[own.size()];
        Arrays.setAll(
                squares,
                at -> pooled.variances()[at] * sums.cells()[at] - own.get(at).squaresAround(pooled.means()[at]));
        double[] cells = new double[own.size()];
        Arrays.setAll(cells, this::othersCells);
        warn(pooled.means(), cells, squares);
    }

    /**
     * Without scaling only the means are known, so one more sum gives the spread. A site adds nothing for a column in
     * which it has few cells, and therefore no total less a member's own part rests on few rows.
     */
    Flow<Boolean> sumSquaresAndWarn(double[] means) {
        double[] cells = new double[own.size()];
        double[] squares = new double[own.size()];
        if (member.seat().speaksFirstVersion()) {
            warn(means, cells, squares);
            return Flow.done(true);
        }
        int fewest = Math.max(ColumnComparison.FEWEST_CELLS, member.policy().minRows());
        for (int at = 0; at < cells.length; at++) {
            double around = own.get(at).squaresAround(means[at]);
            if (own.get(at).cells() >= fewest && around < LARGEST_SQUARES) {
                cells[at] = own.get(at).cells();
                squares[at] = around;
            }
        }
        return Flow.sum(Topic.STATISTICS, new Term(Precision.WIDE, cells), new Term(Precision.EXACT, squares))
                .map(totals -> {
                    warn(means, less(totals[0], cells), less(totals[1], squares));
                    return true;
                });
    }

    /** {@code squares} are the other sites', around the pooled means, and come from so many {@code cells}. */
    private void warn(double[] means, double[] cells, double[] squares) {
        List<String> warnings = IntStream.range(0, own.size())
                .mapToObj(at -> new ColumnComparison(
                        sums.names().apply(at), own.get(at), others(at, means[at], cells[at], squares[at])))
                .flatMap(column -> column.warning().stream())
                .toList();
        warnings.stream().limit(MOST_WARNINGS).forEach(member::warnLocally);
        if (warnings.size() > MOST_WARNINGS) {
            member.warnLocally(warnings.size() - MOST_WARNINGS + " more columns differ here from the other sites'.");
        }
    }

    private OtherSites others(int at, double pooledMean, double cellsOfSquares, double squares) {
        ColumnProfile here = own.get(at);
        double shift = (pooledMean - here.mean()) * here.cells() / othersCells(at);
        double variance = cellsOfSquares < 1 ? Double.NaN : Math.max(0, squares / cellsOfSquares - shift * shift);
        return new OtherSites(pooledRows - here.rows(), othersCells(at), pooledMean + shift, variance);
    }

    private double othersCells(int at) {
        return sums.cells()[at] - own.get(at).cells();
    }

    private static double[] less(double[] totals, double[] part) {
        return IntStream.range(0, part.length)
                .mapToDouble(at -> totals[at] - part[at])
                .toArray();
    }
}
