package org.entente.federation.internal.schema;

import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.member.Member;
import org.entente.federation.rows.RowSplit;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SiteRows;
import org.entente.federation.rows.SumPass;
import org.entente.federation.rows.TableBlock;
import org.entente.federation.spec.SessionSpec;
import org.jspecify.annotations.Nullable;

/**
 * How many of a site's rows take part, and why the others do not. None of it leaves the site.
 *
 * @param filteredOut by {@code where}
 * @param unlabelled of those that pass the filter
 * @param badShares the training rows whose {@code copies} is no count of sites
 * @param badWeights the labelled rows whose {@code sampleWeight} is missing, negative or absurd
 * @param weights the sum of the training rows' weights
 * @param squaredWeights that of their squares
 */
public record RowCensus(
        long filteredOut,
        long unlabelled,
        long training,
        long badShares,
        long badWeights,
        double weights,
        double squaredWeights) {

    private static final double LARGEST_WEIGHT = 1e12;

    public static RowCensus of(SiteRows rows, Sampling sampling) {
        double[] sums = rows.run(new Count(sampling));
        return new RowCensus(
                (long) sums[0], (long) sums[1], (long) sums[2], (long) sums[3], (long) sums[4], sums[5], sums[6]);
    }

    /** Ends the session unless the site's policy lets it take part with these rows. */
    public void requireUsable(Member member) {
        SessionSpec spec = member.spec();
        requireSafeFilter(member);
        requireRows(member, training);
        requireValidCells(member);
        int fewest = member.policy().minEffectiveRows();
        // A regression applies this rule later, to the rows outside each member.
        boolean bySite = spec.analysisKind() == SessionSpec.AnalysisKind.SVM
                || spec.analysisKind() == SessionSpec.AnalysisKind.SUMMARY;
        if (bySite
                && spec.sampleWeight() != null
                && member.seat().size() > 1
                && weights * weights < fewest * squaredWeights) {
            throw new SessionFailure(
                    Cause.POLICY_REFUSAL,
                    member.name() + " refuses by its rule min-effective-rows: column '" + spec.sampleWeight()
                            + "' puts most of the weight on fewer than " + fewest
                            + " rows, which the sums would show.");
        }
    }

    public void requireValidCells(Member member) {
        if (badShares > 0) {
            throw unfit(member, member.spec().copies(), "a whole number from 1 to the number of members in every row");
        }
        if (badWeights > 0) {
            throw unfit(member, member.spec().sampleWeight(), "a weight from 0 to 1e12 in every row");
        }
    }

    public static void requireRows(Member member, long rows) {
        int fewest = member.policy().minRows();
        if (rows < fewest) {
            throw new SessionFailure(
                    Cause.TOO_FEW_ROWS,
                    member.name() + " has too few rows: its rule min-rows needs " + fewest + " that have a"
                            + " label and are not held out. Add rows there, or train without it.");
        }
    }

    static SessionFailure unfit(Member member, @Nullable String column, String need) {
        return new SessionFailure(
                Cause.SCHEMA_MISMATCH,
                "At " + member.name() + ", column '" + column + "' needs " + need + ". Correct the dataset there.");
    }

    /** The totals of a session with the filter, taken from those of one without, are the rows that it leaves out. */
    private void requireSafeFilter(Member member) {
        int fewest = member.policy().minRows();
        long kept = member.rows().shape().rows() - filteredOut;
        if (filteredOut > 0 && Math.min(filteredOut, kept) < fewest) {
            throw new SessionFailure(
                    kept == 0 ? Cause.TOO_FEW_ROWS : Cause.POLICY_REFUSAL,
                    member.name() + " refuses by its rule min-rows: the filter in where "
                            + (kept < fewest ? "keeps" : "leaves out some rows, but") + " fewer than " + fewest
                            + " of its rows, and totals could show them. Change the filter.");
        }
    }

    private record Count(Sampling sampling) implements SumPass<TableBlock> {

        @Override
        public double[] over(TableBlock block) {
            double[] sums = new double[7];
            for (SampledCursor rows = sampling.read(block); rows.next(); ) {
                boolean labelled = !Double.isNaN(rows.label());
                double weight = labelled ? rows.weight() : 0;
                sums[0] += rows.passesFilter() ? 0 : 1;
                sums[1] += labelled || rows.fold() == RowSplit.LEFT_OUT ? 0 : 1;
                sums[4] += weight >= 0 && weight <= LARGEST_WEIGHT ? 0 : 1;
                if (rows.trains()) {
                    sums[2]++;
                    sums[3] += Double.isNaN(rows.share()) ? 1 : 0;
                    sums[5] += weight;
                    sums[6] += weight * weight;
                }
            }
            return sums;
        }
    }
}
