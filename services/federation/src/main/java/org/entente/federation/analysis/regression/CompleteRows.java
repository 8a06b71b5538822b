package org.entente.federation.analysis.regression;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Topic;
import org.entente.federation.internal.schema.AgreedColumns;
import org.entente.federation.internal.schema.AgreedSchema;
import org.entente.federation.internal.schema.RowCensus;
import org.entente.federation.member.Member;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SumPass;
import org.entente.federation.rows.TableBlock;

/**
 * The rows that have every value that the regression needs.
 *
 * @param rows the federation's training rows that do
 * @param leftOut those that do not
 */
record CompleteRows(Sampling sampling, long rows, long leftOut) {
    private static final int MOST_NAMED = 5;

    static Flow<CompleteRows> agree(Member member, AgreedSchema schema) {
        List<String> needed = needed(member, schema);
        int[] positions = member.rows().shape().positions(needed);
        Sampling all = schema.own().sampling();
        double[] own = member.rows().run(new Gaps(all, positions));
        return Flow.sum(Topic.STATISTICS, own).then(gaps -> {
            double labelled = gaps[needed.size()];
            // A column that is all but empty is left out anyway, and must not take every row with it.
            int[] required = IntStream.range(0, needed.size())
                    .filter(at -> gaps[at] > 0)
                    .filter(at -> isRole(member, needed.get(at))
                            || labelled - gaps[at] >= schema.columns().fewestCells())
                    .toArray();
            if (required.length == 0 && member.spec().holdout() == 0) {
                return Flow.done(new CompleteRows(all, (long) labelled, 0));
            }
            // Held-back rows may lack a value in a column in which no training row does.
            Sampling complete = all.requiring(IntStream.range(0, needed.size())
                    .filter(at -> gaps[at] == 0 || Arrays.binarySearch(required, at) >= 0)
                    .map(at -> positions[at])
                    .toArray());
            RowCensus census = RowCensus.of(member.rows(), complete);
            if (census.training() < member.policy().minRows()) {
                throw new SessionFailure(
                        SessionFailure.Cause.TOO_FEW_ROWS,
                        member.name() + " has too few complete rows for its rule min-rows, which needs "
                                + member.policy().minRows() + ". Its rows lack a value in "
                                + worst(needed, required, own) + ". Leave such columns out, or set missing to mean.");
            }
            census.requireUsable(member);
            return Flow.sum(Topic.STATISTICS, (double) census.training()).map(rows -> {
                var found = new CompleteRows(complete, (long) rows[0], (long) (labelled - rows[0]));
                if (found.leftOut > 0) {
                    member.warnings()
                            .add(
                                    RegressionWarning.ROWS_LEFT_OUT,
                                    Long.toString(found.leftOut),
                                    Long.toString((long) labelled),
                                    worst(needed, required, gaps));
                }
                return found;
            });
        });
    }

    private static List<String> needed(Member member, AgreedSchema schema) {
        List<AgreedColumns.AgreedColumn> fields = new RegressionSpec(member.spec()).dropsIncompleteRows()
                ? schema.columns().fields()
                : List.of();
        Stream<String> features = IntStream.range(0, fields.size())
                .filter(at -> !fields.get(at).text()
                        || !schema.values().levels().get(at).isEmpty())
                .mapToObj(at -> fields.get(at).name());
        return Stream.concat(
                        features,
                        Stream.of(member.spec().time(), member.spec().exposure())
                                .filter(Objects::nonNull))
                .toList();
    }

    private static boolean isRole(Member member, String column) {
        return column.equals(member.spec().time())
                || column.equals(member.spec().exposure());
    }

    /** The columns with the most gaps, in words. */
    private static String worst(List<String> names, int[] among, double[] gaps) {
        List<String> lacking = Arrays.stream(among)
                .filter(at -> gaps[at] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -gaps[at]))
                .map(at -> "'" + names.get(at) + "'")
                .toList();
        return String.join(", ", lacking.subList(0, Math.min(MOST_NAMED, lacking.size())))
                + (lacking.size() > MOST_NAMED ? " or other columns" : "");
    }

    /** For each column the training rows that lack it, and last all training rows. */
    private record Gaps(Sampling sampling, int[] columns) implements SumPass<TableBlock> {
        @Override
        public double[] over(TableBlock block) {
            double[] counts = new double[columns.length + 1];
            for (SampledCursor rows = sampling.read(block); rows.nextTraining(); ) {
                for (int at = 0; at < columns.length; at++) {
                    counts[at] += Double.isNaN(rows.cells().number(columns[at]))
                                    && rows.cells().text(columns[at]) == null
                            ? 1
                            : 0;
                }
                counts[columns.length]++;
            }
            return counts;
        }
    }
}
