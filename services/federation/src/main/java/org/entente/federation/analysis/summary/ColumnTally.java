package org.entente.federation.analysis.summary;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One column's counts at this site, as the members' decisions change them, and at last over the federation. A slice is the
 * column's part in one class, or the whole column once its classes are merged.
 */
final class ColumnTally {
    /** A slice's counts begin with the missing values. A column of numbers then has one cell, and one of text its levels. */
    static final int MISSING = 0;

    /** The cell of all numbers, or of the text that no site names. */
    static final int UNNAMED = 1;

    static final int FIRST_LEVEL = 2;

    private final String name;
    private final @Nullable List<String> levels;
    private int position;
    private long[][] own;
    private boolean[] missingHidden;
    private long[] present = new long[0];
    private long[] missing = new long[0];

    /** @param levels null for numbers */
    ColumnTally(String name, int position, @Nullable List<String> levels, long[][] own) {
        this.name = name;
        this.position = position;
        this.levels = levels;
        this.own = own;
        this.missingHidden = new boolean[own.length];
    }

    String name() {
        return name;
    }

    /** In this site's table, or −1 if the site counts all of its values as missing. */
    int position() {
        return position;
    }

    boolean numeric() {
        return levels == null;
    }

    List<String> levels() {
        return requireNonNull(levels);
    }

    int slices() {
        return own.length;
    }

    long ownCell(int slice, int cell) {
        return own[slice][cell];
    }

    long ownMissing(int slice) {
        return own[slice][MISSING];
    }

    long ownPresent(int slice) {
        return LongStream.of(own[slice]).sum() - ownMissing(slice);
    }

    /** The missing numbers that this site counts as if they had a value. */
    long ownFilled(int slice) {
        return missingHidden[slice] ? ownMissing(slice) : 0;
    }

    void mergeClasses() {
        long[] whole = new long[own[0].length];
        Arrays.setAll(
                whole, cell -> Stream.of(own).mapToLong(slice -> slice[cell]).sum());
        own = new long[][] {whole};
        missingHidden = new boolean[1];
    }

    /** For a column whose classes are merged. */
    void countAllAsMissing() {
        long rows = LongStream.of(own[0]).sum();
        Arrays.fill(own[0], 0);
        own[0][MISSING] = rows;
        position = -1;
    }

    void hideMissing(int slice) {
        missingHidden[slice] = true;
        if (!numeric()) {
            own[slice][UNNAMED] += own[slice][MISSING];
            own[slice][MISSING] = 0;
        }
    }

    boolean hidesMissing() {
        return IntStream.range(0, slices()).anyMatch(slice -> missingHidden[slice]);
    }

    void setTotals(int slice, long rows, long missingRows) {
        present = Arrays.copyOf(present, slices());
        missing = Arrays.copyOf(missing, slices());
        present[slice] = rows - missingRows;
        missing[slice] = missingRows;
    }

    /** The federation's values in a slice, those that stand for hidden missing ones included. */
    long present(int slice) {
        return present[slice];
    }

    /** The counts of these slices together, with the other figures as given. */
    SummaryTable.ColumnSummary summary(
            int[] slices,
            @Nullable SliceMoments moments,
            Map<String, Double> percentiles,
            List<SummaryTable.HistogramBin> histogram,
            List<SummaryTable.LevelCount> levelCounts) {
        boolean hidden = IntStream.of(slices).anyMatch(slice -> missingHidden[slice]);
        boolean measured = moments != null && moments.count() > 0;
        return new SummaryTable.ColumnSummary(
                name,
                numeric(),
                hidden
                        ? null
                        : IntStream.of(slices)
                                .mapToLong(slice -> present[slice])
                                .sum(),
                hidden
                        ? null
                        : IntStream.of(slices)
                                .mapToLong(slice -> missing[slice])
                                .sum(),
                measured ? requireNonNull(moments).mean() : null,
                measured ? requireNonNull(moments).deviation() : null,
                percentiles,
                histogram,
                levelCounts);
    }

    int[] allSlices() {
        return IntStream.range(0, slices()).toArray();
    }
}
