package org.entente.federation.analysis.summary;

import java.util.List;
import java.util.stream.IntStream;

/** A column's part in one class, or all of it. */
record ColumnSlice(ColumnTally column, int number) {
    /** Every slice of these columns as they now stand, in the order in which they are summed. */
    static List<ColumnSlice> all(List<ColumnTally> columns) {
        return columns.stream()
                .flatMap(column -> IntStream.range(0, column.slices()).mapToObj(at -> new ColumnSlice(column, at)))
                .toList();
    }

    long ownPresent() {
        return column.ownPresent(number);
    }

    long ownMissing() {
        return column.ownMissing(number);
    }

    long ownFilled() {
        return column.ownFilled(number);
    }
}
