package org.entente.svm.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Encoded rows, immutable and safe to share between threads. Values are kept as the doubles they were given as. A
 * vector v = (w, b) has {@code features() + 1} entries, the bias last.
 */
public final class Rows {
    private final RowBlock[] blocks;
    private final int blockBits;
    private final int first;
    private final int count;
    private final int features;
    private final long entries;

    Rows(List<RowBlock> blocks, int blockBits, int count, int features, long entries) {
        this(blocks.toArray(RowBlock[]::new), blockBits, 0, count, features, entries);
    }

    private Rows(RowBlock[] blocks, int blockBits, int first, int count, int features, long entries) {
        this.blocks = blocks;
        this.first = first;
        this.blockBits = blockBits;
        this.count = count;
        this.features = features;
        this.entries = entries;
    }

    /** Rows on the heap, from one or more arrays of equal length. */
    public static Rows of(double[]... rows) {
        RowsBuilder builder = new RowsBuilder(rows[0].length);
        for (double[] row : rows) {
            builder.add(row);
        }
        return builder.build();
    }

    public int count() {
        return count;
    }

    public int features() {
        return features;
    }

    /** The rows from {@code from} up to {@code to}, numbered from 0. No value is copied. */
    public Rows slice(int from, int to) {
        Objects.checkFromToIndex(from, to, count);
        return new Rows(blocks, blockBits, first + from, to - from, features, (long)
                ((double) entries * (to - from) / Math.max(1, count)));
    }

    /** The number of values that are not zero. For a slice it is an estimate. */
    public long entries() {
        return entries;
    }

    /** A view to move over the rows: the way to read them in a loop. */
    public Row view() {
        return new Row(this);
    }

    /** w·x + b. */
    public double dot(int row, double[] v) {
        return view().at(row).dot(v);
    }

    /** v += scale·(x, 1). */
    public void addTo(int row, double scale, double[] v) {
        view().at(row).addTo(scale, v);
    }

    PackedRows packed() {
        if (first != 0 || mapped()) {
            throw new IllegalArgumentException("Only whole rows on the heap can be packed");
        }
        return new PackedRows(blocks, blockBits, count, features, entries);
    }

    /** Whether some rows are in a mapped file. */
    boolean mapped() {
        return Arrays.stream(blocks).anyMatch(RowBlock.Mapped.class::isInstance);
    }

    double touch(int row) {
        return blocks[(first + row) >>> blockBits].touch((first + row) & ((1 << blockBits) - 1));
    }

    void show(int row, Row view) {
        blocks[(first + row) >>> blockBits].show((first + row) & ((1 << blockBits) - 1), view);
    }
}
