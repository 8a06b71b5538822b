package org.entente.svm.linear;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows in flat arrays. Row r is the entries from starts[r] up to starts[r + 1]. A dense block lists every
 * feature of every row, and so has no indexes.
 */
sealed interface RowBlock {

    /** Points {@code row} at this block's row {@code r}. */
    void show(int r, Row row);

    /** Has the system bring in the page on which row {@code r} begins. The value means nothing. */
    default double touch(int r) {
        return 0;
    }

    record OnHeap(int[] starts, int @Nullable [] indexes, double[] values) implements RowBlock {
        @Override
        public void show(int r, Row row) {
            row.point(values, indexes, starts[r], starts[r + 1] - starts[r]);
        }

        int bytes() {
            int integers = starts.length + (indexes == null ? 0 : indexes.length);
            return (values.length + (integers + 1) / 2) * Double.BYTES;
        }

        /** Values, starts, then indexes. The bytes never outlive the process, so they carry no version. */
        void write(ByteBuffer out) {
            out.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(values);
            IntBuffer integers = out.asIntBuffer().position(2 * values.length).put(starts);
            if (indexes != null) {
                integers.put(indexes);
            }
        }
    }

    record Mapped(IntBuffer starts, @Nullable IntBuffer indexes, DoubleBuffer values) implements RowBlock {
        static Mapped of(ByteBuffer bytes, int rows, int entries, boolean sparse) {
            IntBuffer integers = bytes.order(ByteOrder.nativeOrder()).asIntBuffer();
            return new Mapped(
                    integers.slice(2 * entries, rows + 1),
                    sparse ? integers.slice(2 * entries + rows + 1, entries) : null,
                    bytes.asDoubleBuffer().slice(0, entries));
        }

        @Override
        public void show(int r, Row row) {
            row.window().show(this, starts.get(r), starts.get(r + 1), row);
        }

        @Override
        public double touch(int r) {
            return starts.get(r) < values.limit() ? values.get(starts.get(r)) : 0;
        }
    }
}
