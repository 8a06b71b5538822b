package org.entente.federation.analysis.summary;

import static java.util.Objects.requireNonNull;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.schema.AgreedSchema;
import org.entente.federation.internal.schema.ClassAgreement;
import org.entente.federation.internal.schema.ClassCounts;
import org.entente.federation.internal.schema.RowCensus;
import org.entente.federation.member.Member;
import org.entente.federation.rows.RowValue;
import org.entente.federation.rows.Sampling;
import org.entente.svm.encode.Lookup;
import org.entente.svm.table.Table;

/** Works out a summary: the classes, which values are present, and then the levels and the numbers. */
final class SummarySteps {
    private final Member member;
    private final AgreedSchema schema;
    private final CellCover cover;
    private final List<String> labels;
    private final int classes;

    /** A column's figures over all classes, and for each of its slices. */
    record ColumnFigures(SummaryTable.ColumnSummary whole, List<SummaryTable.ColumnSummary> bySlice) {}

    SummarySteps(Member member, AgreedSchema schema, int fewestRows) {
        this.member = member;
        this.schema = schema;
        this.cover = new CellCover(member, schema.columns().fewestCells(), fewestRows);
        this.labels = schema.values().labels();
        this.classes = Math.max(1, labels.size());
    }

    Flow<SummaryTable> run() {
        long[] own = rowsByClass(sampling(new boolean[classes]));
        requireRows(own);
        return cover.ofValues(own).then(verdicts -> {
            boolean[] dropped = new boolean[classes];
            for (int type = 0; type < labels.size(); type++) {
                if (!verdicts.get(type).covered()) {
                    member.warnings()
                            .add(
                                    SummaryWarning.RARE_CLASS,
                                    requireNonNull(member.spec().label()),
                                    labels.get(type));
                    dropped[type] = cover.thin(own[type]);
                    own[type] = dropped[type] ? 0 : own[type];
                }
            }
            // Alone, a site may be left with no class. That only empties its own table, which it sends to nobody.
            if (member.seat().size() > 1) {
                requireRows(own);
            }
            return CellCover.sum(own).then(rows -> tabulate(sampling(dropped), rows));
        });
    }

    private Flow<SummaryTable> tabulate(Sampling sampling, long[] rows) {
        List<ColumnTally> columns = CellCounts.of(member, schema, sampling, classes);
        List<ColumnTally> text =
                columns.stream().filter(column -> !column.numeric()).toList();
        List<ColumnTally> numbers =
                columns.stream().filter(ColumnTally::numeric).toList();
        return new PresenceCounts(cover, columns)
                .sum(rows)
                .then(counted -> LevelPooling.figures(cover, text))
                .then(ofText -> NumberFigures.of(cover, sampling, numbers).map(ofNumbers -> {
                    Iterator<ColumnFigures> nextText = ofText.iterator();
                    Iterator<ColumnFigures> nextNumber = ofNumbers.iterator();
                    List<ColumnFigures> figures = new ArrayList<>();
                    columns.forEach(column -> figures.add((column.numeric() ? nextNumber : nextText).next()));
                    return table(rows, figures);
                }));
    }

    private SummaryTable table(long[] rows, List<ColumnFigures> figures) {
        return new SummaryTable(
                LongStream.of(rows).sum(),
                figures.stream().map(ColumnFigures::whole).toList(),
                IntStream.range(0, labels.size())
                        .filter(type -> rows[type] > 0)
                        .mapToObj(type -> new SummaryTable.ClassSummary(
                                labels.get(type),
                                rows[type],
                                figures.stream()
                                        .filter(column -> column.bySlice().size() == classes)
                                        .map(column -> column.bySlice().get(type))
                                        .toList()))
                        .toList());
    }

    /** Rows in no class take no part, or the whole table less the classes' tables would describe just them. */
    private void requireRows(long[] own) {
        long inClasses = LongStream.of(own).sum();
        long others = schema.own().census().training() - inClasses;
        if (inClasses < others) {
            throw ClassAgreement.noClasses(
                    member,
                    member.rows().shape().columns().get(schema.own().roles().label()));
        }
        RowCensus.requireRows(member, inClasses);
        if (inClasses < cover.fewestRows()) {
            throw new SessionFailure(
                    SessionFailure.Cause.POLICY_REFUSAL,
                    member.name() + " refuses by the rule min-level-rows: its rows belong to fewer than "
                            + cover.fewestPeople() + (member.spec().group() == null ? " people." : " groups."));
        }
        if (others > 0) {
            member.warnLocally("Rows at this site that take no part, since their label is too rare: " + others + ".");
        }
    }

    private Sampling sampling(boolean[] dropped) {
        int label = schema.own().roles().label();
        return schema.own()
                .sampling()
                .labelled(label < 0 ? table -> (cells, row) -> 0 : new ClassNumber(label, labels, dropped));
    }

    private long[] rowsByClass(Sampling sampling) {
        double[] counts = member.rows().run(new ClassCounts.Count(sampling, classes));
        return Arrays.stream(counts, 0, classes).mapToLong(Math::round).toArray();
    }

    private record ClassNumber(int column, List<String> labels, boolean[] dropped) implements RowValue {
        @Override
        public Reader bind(Table table) {
            Lookup.Finder finder = new Lookup(labels).finder();
            return (cells, row) -> {
                int type = finder.find(cells.text(column));
                return type < 0 || dropped[type] ? Double.NaN : type;
            };
        }
    }
}
