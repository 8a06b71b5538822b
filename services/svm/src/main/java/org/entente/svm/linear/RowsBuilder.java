package org.entente.svm.linear;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Collects rows into blocks, each dense or sparse as suits it. Give a row whole with {@link #add}, or entry by entry
 * with {@link #set} and then {@link #endRow}.
 */
public final class RowsBuilder {
    private static final int HEAP_SHARE = 8;
    private static final int FEWEST_BLOCK_BITS = 7;
    private static final int BLOCK_CELL_BITS = 16;
    private static final int FEWEST_BLOCKS_A_PART = 8;

    /** Gives a builder the rows from {@code from} up to {@code to}. */
    public interface Source {
        void fill(int from, int to, RowsBuilder builder);
    }

    private final int features;
    private final @Nullable Path scratch;
    private final int blockBits;
    private final List<RowBlock> blocks = new ArrayList<>();
    private final @Nullable SpillFile spill;
    private long heapLeft;

    private final int[] starts;
    private int[] indexes = new int[256];
    private double[] values = new double[256];
    private int staged;
    private int used;
    private boolean ascending = true;
    private int count;
    private long entries;

    /** Keeps every row on the heap. */
    public RowsBuilder(int features) {
        this(features, null, Long.MAX_VALUE);
    }

    /** Keeps rows on the heap up to an eighth of it, and the rest in a mapped file in the folder {@code scratch}. */
    public RowsBuilder(int features, Path scratch) {
        this(features, scratch, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
    }

    RowsBuilder(int features, @Nullable Path scratch, long heapBytes) {
        this.features = features;
        this.scratch = scratch;
        this.blockBits = Math.max(FEWEST_BLOCK_BITS, BLOCK_CELL_BITS - Math.getExponent(features + 1.0) - 1);
        this.starts = new int[(1 << blockBits) + 1];
        this.spill = scratch == null ? null : new SpillFile(scratch);
        this.heapLeft = heapBytes;
    }

    /** Adds the row whose features are the first entries of {@code row}. */
    void add(double[] row) {
        for (int feature = 0; feature < features; feature++) {
            set(feature, row[feature]);
        }
        endRow();
    }

    /** Sets a feature of the current row, at most once. Ascending order is the fastest. */
    public void set(int feature, double value) {
        Objects.checkIndex(feature, features);
        if (value == 0) {
            return;
        }
        if (used == values.length) {
            values = Arrays.copyOf(values, 2 * used);
            indexes = Arrays.copyOf(indexes, 2 * used);
        }
        ascending &= used == starts[staged] || indexes[used - 1] < feature;
        indexes[used] = feature;
        values[used++] = value;
    }

    /** Ends the current row. A full scratch folder throws {@link java.io.UncheckedIOException}. */
    public void endRow() {
        if (!ascending) {
            sortRow(starts[staged]);
        }
        starts[++staged] = used;
        count++;
        if (staged == starts.length - 1) {
            endBlock();
        }
    }

    /** Ends the builder's use. */
    public Rows build() {
        finish();
        return new Rows(blocks, blockBits, count, features, entries);
    }

    /** Builds {@code rows} rows on all cores, in place of giving them one by one. */
    public Rows build(int rows, Source source) {
        int blockCount = (rows >>> blockBits) + 1;
        int cores = Runtime.getRuntime().availableProcessors();
        int parts = Math.max(1, Math.min(cores, blockCount / FEWEST_BLOCKS_A_PART));
        List<RowsBuilder> builders = Parallel.map(parts, p -> {
            RowsBuilder part = new RowsBuilder(features, scratch, heapLeft / parts);
            long end = (long) Parallel.start(blockCount, p + 1, parts) << blockBits;
            source.fill(Parallel.start(blockCount, p, parts) << blockBits, (int) Math.min(rows, end), part);
            part.finish();
            return part;
        });
        for (RowsBuilder part : builders) {
            blocks.addAll(part.blocks);
            count += part.count;
            entries += part.entries;
        }
        return build();
    }

    private void finish() {
        if (staged > 0) {
            endBlock();
        }
        if (spill != null) {
            blocks.addAll(spill.map());
        }
    }

    private void sortRow(int start) {
        double[] unsorted = Arrays.copyOfRange(values, start, used);
        long[] keys = new long[unsorted.length];
        Arrays.setAll(keys, k -> (long) indexes[start + k] << Integer.SIZE | k);
        Arrays.sort(keys);
        for (int k = 0; k < keys.length; k++) {
            indexes[start + k] = (int) (keys[k] >>> Integer.SIZE);
            values[start + k] = unsorted[(int) keys[k]];
        }
        ascending = true;
    }

    private void endBlock() {
        RowBlock.OnHeap block = 2L * used >= (long) staged * features ? dense() : sparse();
        heapLeft -= block.bytes();
        if (spill != null && heapLeft < 0) {
            spill.write(block);
        } else {
            blocks.add(block);
        }
        entries += used;
        staged = 0;
        used = 0;
    }

    private RowBlock.OnHeap sparse() {
        return new RowBlock.OnHeap(
                Arrays.copyOf(starts, staged + 1), Arrays.copyOf(indexes, used), Arrays.copyOf(values, used));
    }

    private RowBlock.OnHeap dense() {
        double[] cells = new double[staged * features];
        int[] offsets = new int[staged + 1];
        for (int r = 0; r < staged; r++) {
            for (int k = starts[r]; k < starts[r + 1]; k++) {
                cells[offsets[r] + indexes[k]] = values[k];
            }
            offsets[r + 1] = offsets[r] + features;
        }
        return new RowBlock.OnHeap(offsets, null, cells);
    }
}
