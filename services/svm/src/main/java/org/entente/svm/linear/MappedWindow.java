package org.entente.svm.linear;

import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a mapped block, copied to the heap where the inner loops can read it. When rows are read in order it
 * copies ahead, since one long copy is far quicker than many short ones.
 */
final class MappedWindow {
    private static final int AHEAD = 1 << 10;

    private double[] values = {};
    private int[] indexes = {};
    private RowBlock.@Nullable Mapped block;
    private int from;
    private int to;

    /** Points {@code row} at the entries from {@code start} up to {@code end} of that block. */
    @SuppressWarnings("ReferenceEquality") // Equal blocks would be compared entry by entry.
    void show(RowBlock.Mapped source, int start, int end, Row row) {
        if (source != block || start < from || end > to) {
            boolean inOrder = source == block && start >= from && start - to < AHEAD / 2;
            copy(source, start, inOrder ? Math.min(source.values().limit(), end + AHEAD) : end);
        }
        row.point(values, source.indexes() == null ? null : indexes, start - from, end - start);
    }

    private void copy(RowBlock.Mapped source, int start, int end) {
        if (values.length < end - start) {
            values = new double[2 * (end - start)];
            indexes = new int[values.length];
        }
        source.values().get(start, values, 0, end - start);
        IntBuffer sourceIndexes = source.indexes();
        if (sourceIndexes != null) {
            sourceIndexes.get(start, indexes, 0, end - start);
        }
        block = source;
        from = start;
        to = end;
    }
}
