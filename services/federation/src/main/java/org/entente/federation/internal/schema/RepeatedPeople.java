package org.entente.federation.internal.schema;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.Member;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SiteRows;
import org.entente.federation.rows.TableShape;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.table.Column;
import org.entente.svm.table.Tally;

/** A person with several rows flatters a model that is judged on some of them, and makes rows count for less. */
public final class RepeatedPeople {
    private static final int FEWEST_PEOPLE = 5;
    private static final int MANY_PEOPLE = 20;
    /** A name such as patient_id says what a column is, so that a few repeats are enough. */
    private static final double ROWS_EACH_IF_NAMED = 1.05;

    private static final double ROWS_EACH_OTHERWISE = 1.5;

    private RepeatedPeople() {}

    /** Tells the site if rows are held back or folded without a group, though some column shows people repeating. */
    static void warn(Member member, ColumnRoles roles, Sampling sampling, ColumnOffer offer) {
        SessionSpec spec = member.spec();
        if (spec.group() != null || (spec.holdout() == 0 && SiteSampling.folds(spec) == 1)) {
            return;
        }
        List<Column> columns = member.rows().shape().columns();
        int[] suspects = IntStream.range(0, columns.size())
                .filter(at -> !roles.includes(at))
                .filter(at -> named(columns.get(at))
                        || offer.withholds(at)
                        || offer.thinValues(at) > 0
                        || offer.unusedText(at))
                .toArray();
        List<ValueSpread> spreads = SpreadCounting.of(member.rows(), sampling, suspects);
        IntStream.range(0, suspects.length)
                .filter(at -> repeats(columns.get(suspects[at]), offer.withholds(suspects[at]), spreads.get(at)))
                .boxed()
                .min(Comparator.comparing(at -> !named(columns.get(suspects[at]))))
                .map(at -> columns.get(suspects[at]).name())
                .ifPresent(name -> member.warnLocally("Values of column '" + name + "' repeat at this site. If it says"
                        + " whose row it is, the same people are trained on and judged, and the figures are too good."
                        + " Set group to '" + name + "', which keeps each person's rows together."));
    }

    /** The rows in the group of a typical row, over all rows of the site. It is 1 if no group has two. */
    public static double groupSize(SiteRows rows, String group) {
        TableShape shape = rows.shape();
        int column = shape.find(group);
        return column < 0
                ? 1
                : SpreadCounting.of(rows, Sampling.ALL, new int[] {column})
                        .get(0)
                        .rowsSharingAValue();
    }

    /**
     * The same for the rows that a site holds back.
     *
     * @param rows those that have a group
     */
    public record HeldGroups(long rows, double groupSize) {

        public static HeldGroups of(SiteRows rows, Sampling sampling, int group) {
            ValueSpread spread = rows.run(new SpreadCounting(sampling, true, new int[] {group}))
                    .get(0);
            return new HeldGroups(spread.rows(), spread.rowsSharingAValue());
        }

        /** The size over all members' held-back rows. */
        public Flow<Double> pooledSize() {
            var own = new Term(Precision.COUNT, new double[] {(double) rows, Math.rint(groupSize * (double) rows)});
            return Flow.sum(Topic.EVALUATION, own).map(totals -> Math.max(1, totals[0][1] / Math.max(1, totals[0][0])));
        }
    }

    private static boolean named(Column column) {
        return IdentifierRule.byName(column)
                || (column.content() == Column.Content.IDENTIFIER && Tally.isIdentifierName(column.name()));
    }

    private static boolean repeats(Column column, boolean withheld, ValueSpread spread) {
        if (spread.values() < FEWEST_PEOPLE) {
            return false;
        }
        if (named(column)) {
            return spread.rowsPerValue() >= ROWS_EACH_IF_NAMED;
        }
        // A small site's categories have few rows each too, but they are neither so many nor in runs.
        boolean likePeople =
                IdentifierRule.tooThinToName(spread, false) && (spread.inRuns() || spread.values() >= MANY_PEOPLE);
        return spread.rowsPerValue() >= ROWS_EACH_OTHERWISE
                && (withheld || likePeople || IdentifierRule.bySpread(spread, List.of()));
    }
}
