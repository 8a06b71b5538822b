package org.entente.federation.analysis.summary;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.entente.federation.flow.Flow;

/** Decides which columns are shown by class and which counts of missing values are hidden, and then sums the others. */
record PresenceCounts(CellCover cover, List<ColumnTally> columns) {

    /** @param rows the federation's, by class */
    Flow<Boolean> sum(long[] rows) {
        List<ColumnTally> byClass =
                columns.stream().filter(column -> column.slices() > 1).toList();
        return mergeWhereValuesAreFew(byClass)
                .then(this::hideFewMissing)
                .then(done -> dropFewValues(whole()))
                .then(done -> hideFewMissing(whole()))
                .then(done -> sumMissing(rows));
    }

    private List<ColumnTally> whole() {
        return columns.stream().filter(column -> column.slices() == 1).toList();
    }

    /** Gives the columns that keep their classes. */
    private Flow<List<ColumnTally>> mergeWhereValuesAreFew(List<ColumnTally> byClass) {
        return uncoveredValues(byClass).map(uncovered -> {
            uncovered.stream().map(ColumnSlice::column).distinct().forEach(this::mergeClasses);
            return byClass.stream().filter(column -> column.slices() > 1).toList();
        });
    }

    private Flow<Boolean> dropFewValues(List<ColumnTally> whole) {
        return uncoveredValues(whole).map(uncovered -> {
            for (ColumnSlice slice : uncovered) {
                warn(SummaryWarning.RARE_VALUES, slice.column());
                if (cover.thin(slice.ownPresent())) {
                    slice.column().countAllAsMissing();
                }
            }
            return true;
        });
    }

    private Flow<List<ColumnSlice>> uncoveredValues(List<ColumnTally> some) {
        List<ColumnSlice> slices = ColumnSlice.all(some);
        return cover.ofValues(slices.stream().mapToLong(ColumnSlice::ownPresent).toArray())
                .map(verdicts -> where(slices, at -> !verdicts.get(at).covered()));
    }

    /**
     * A hidden missing number is filled in from its own site and class. A site that has no value there cannot do so, and the
     * column then loses its classes. Over all classes every site can, since it has enough rows.
     */
    private Flow<Boolean> hideFewMissing(List<ColumnTally> some) {
        List<ColumnSlice> slices = ColumnSlice.all(some);
        return cover.ofMissing(
                        slices.stream().mapToLong(ColumnSlice::ownMissing).toArray())
                .then(verdicts -> {
                    List<ColumnSlice> hidden =
                            where(slices, at -> !verdicts.get(at).covered());
                    return cover.anyMember(hidden.size(), at -> cannotFill(hidden.get(at)))
                            .map(unfilled -> {
                                hidden.forEach(slice -> slice.column().hideMissing(slice.number()));
                                where(hidden, at -> unfilled[at]).stream()
                                        .map(ColumnSlice::column)
                                        .distinct()
                                        .forEach(this::mergeClasses);
                                return true;
                            });
                });
    }

    private static boolean cannotFill(ColumnSlice slice) {
        return slice.column().numeric() && slice.ownMissing() > 0 && slice.ownPresent() == 0;
    }

    private Flow<Boolean> sumMissing(long[] rows) {
        columns.stream()
                .filter(ColumnTally::hidesMissing)
                .forEach(column -> warn(
                        column.numeric() ? SummaryWarning.FEW_MISSING_NUMBERS : SummaryWarning.FEW_MISSING_LEVELS,
                        column));
        List<ColumnSlice> slices = ColumnSlice.all(columns);
        long allRows = LongStream.of(rows).sum();
        return CellCover.sum(slices.stream()
                        .mapToLong(slice -> slice.ownMissing() - slice.ownFilled())
                        .toArray())
                .map(missing -> {
                    for (int at = 0; at < missing.length; at++) {
                        ColumnSlice slice = slices.get(at);
                        long sliceRows = slice.column().slices() == 1 ? allRows : rows[slice.number()];
                        slice.column().setTotals(slice.number(), sliceRows, missing[at]);
                    }
                    return true;
                });
    }

    private void mergeClasses(ColumnTally column) {
        warn(SummaryWarning.NOT_BY_CLASS, column);
        column.mergeClasses();
    }

    private void warn(SummaryWarning warning, ColumnTally column) {
        cover.member().warnings().add(warning, column.name());
    }

    private static List<ColumnSlice> where(List<ColumnSlice> slices, IntPredicate holds) {
        return IntStream.range(0, slices.size())
                .filter(holds)
                .mapToObj(slices::get)
                .toList();
    }
}
