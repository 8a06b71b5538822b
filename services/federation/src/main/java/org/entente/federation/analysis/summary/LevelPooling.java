package org.entente.federation.analysis.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.entente.federation.flow.Flow;

/**
 * Counts one column's levels. A level without cover goes into the rest, which then takes in the smallest other levels until
 * it has cover itself, since the rest is just the total less what is shown. The tables by class share one rest, which
 * includes that of the whole column, so no table can be taken from another to leave a small cell.
 */
final class LevelPooling {
    /** After so many levels taken in one by one, their number doubles, which bounds the sums that it takes. */
    private static final int SINGLE_STEPS = 4;

    private final ColumnTally column;

    /** The column's slices that each table covers: one table of all, or a table for each. */
    private final List<int[]> tables;

    /** The cells that are counted on their own. */
    private final List<Integer> apart;

    private final Map<Integer, Long> sizes = new HashMap<>();
    private boolean settled;
    private int steps;

    private LevelPooling(ColumnTally column, List<int[]> tables, List<Integer> apart) {
        this.column = column;
        this.tables = tables;
        this.apart = new ArrayList<>(apart);
    }

    static Flow<List<SummarySteps.ColumnFigures>> figures(CellCover cover, List<ColumnTally> columns) {
        List<LevelPooling> whole = columns.stream()
                .map(column -> new LevelPooling(
                        column,
                        List.of(column.allSlices()),
                        IntStream.range(0, column.levels().size())
                                .mapToObj(level -> ColumnTally.FIRST_LEVEL + level)
                                .toList()))
                .toList();
        return count(cover, whole)
                .then(ofWhole -> count(
                                cover, whole.stream().map(LevelPooling::bySlice).toList())
                        .map(ofSlices -> IntStream.range(0, columns.size())
                                .mapToObj(at -> new SummarySteps.ColumnFigures(
                                        ofWhole.get(at).get(0), ofSlices.get(at)))
                                .toList()));
    }

    private LevelPooling bySlice() {
        return new LevelPooling(
                column,
                IntStream.range(0, column.slices())
                        .mapToObj(slice -> new int[] {slice})
                        .toList(),
                apart);
    }

    /** For each column, the figures of each of its tables. */
    private static Flow<List<List<SummaryTable.ColumnSummary>>> count(CellCover cover, List<LevelPooling> all) {
        return cover.ofValues(all.stream().flatMapToLong(LevelPooling::ownCells).toArray())
                .then(verdicts -> {
                    Iterator<CellCover.Verdict> next = verdicts.iterator();
                    all.forEach(pooling -> pooling.poolUncovered(next));
                    return Flow.repeatWhile(
                            () -> all.stream().anyMatch(pooling -> !pooling.settled), () -> growRests(cover, all));
                })
                .then(done -> CellCover.sum(
                        all.stream().flatMapToLong(LevelPooling::ownCells).toArray()))
                .map(totals -> {
                    Iterator<Long> next = LongStream.of(totals).iterator();
                    List<List<SummaryTable.ColumnSummary>> figures = new ArrayList<>();
                    all.forEach(pooling -> figures.add(pooling.summaries(next)));
                    return figures;
                });
    }

    private static Flow<Boolean> growRests(CellCover cover, List<LevelPooling> all) {
        List<LevelPooling> open =
                all.stream().filter(pooling -> !pooling.settled).toList();
        return cover.ofValues(
                        open.stream().flatMapToLong(LevelPooling::ownRests).toArray())
                .map(verdicts -> {
                    Iterator<CellCover.Verdict> next = verdicts.iterator();
                    open.forEach(pooling -> pooling.growUnlessCovered(next));
                    return true;
                });
    }

    private LongStream ownCells() {
        return tables.stream().flatMapToLong(slices -> apart.stream().mapToLong(cell -> own(slices, cell)));
    }

    private LongStream ownRests() {
        return tables.stream()
                .mapToLong(slices -> IntStream.of(slices)
                                .mapToLong(column::ownPresent)
                                .sum()
                        - apart.stream().mapToLong(cell -> own(slices, cell)).sum());
    }

    private long own(int[] slices, int cell) {
        return IntStream.of(slices)
                .mapToLong(slice -> column.ownCell(slice, cell))
                .sum();
    }

    private void poolUncovered(Iterator<CellCover.Verdict> verdicts) {
        Set<Integer> uncovered = new HashSet<>();
        for (int table = 0; table < tables.size(); table++) {
            for (int cell : apart) {
                CellCover.Verdict verdict = verdicts.next();
                sizes.merge(cell, verdict.size(), Long::sum);
                if (!verdict.covered()) {
                    uncovered.add(cell);
                }
            }
        }
        apart.removeAll(uncovered);
    }

    private void growUnlessCovered(Iterator<CellCover.Verdict> verdicts) {
        boolean covered = true;
        for (int table = 0; table < tables.size(); table++) {
            covered &= verdicts.next().covered();
        }
        List<Integer> smallest = apart.stream()
                .filter(cell -> size(cell) > 0)
                .sorted(Comparator.comparingLong(this::size))
                .limit(1L << Math.max(0, steps++ - SINGLE_STEPS))
                .toList();
        // With no level left, the rest is all that is present, whose cover is known.
        settled = covered || smallest.isEmpty();
        if (!settled) {
            apart.removeAll(smallest);
        }
    }

    private long size(int cell) {
        return sizes.getOrDefault(cell, 0L);
    }

    private List<SummaryTable.ColumnSummary> summaries(Iterator<Long> totals) {
        List<String> shown = apart.stream()
                .map(cell -> column.levels().get(cell - ColumnTally.FIRST_LEVEL))
                .toList();
        List<String> pooled = new ArrayList<>(column.levels());
        pooled.removeAll(Set.copyOf(shown));
        List<SummaryTable.ColumnSummary> summaries = new ArrayList<>();
        for (int[] slices : tables) {
            List<SummaryTable.LevelCount> counts = new ArrayList<>();
            shown.forEach(level -> counts.add(new SummaryTable.LevelCount(level, totals.next(), List.of())));
            long rest = IntStream.of(slices).mapToLong(column::present).sum()
                    - counts.stream().mapToLong(SummaryTable.LevelCount::count).sum();
            if (rest > 0 || !pooled.isEmpty()) {
                counts.add(new SummaryTable.LevelCount(null, rest, List.copyOf(pooled)));
            }
            summaries.add(column.summary(slices, null, Map.of(), List.of(), counts));
        }
        return summaries;
    }
}
