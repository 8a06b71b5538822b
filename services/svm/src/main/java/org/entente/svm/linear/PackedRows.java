package org.entente.svm.linear;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/** {@link Rows} as plain arrays, which any serializer writes and reads in bulk. Neither way copies a value. */
@API(status = API.Status.INTERNAL)
public final class PackedRows implements Serializable {

    private final int[][] starts;
    private final int[][] indexes;
    private final double[][] values;
    private final int blockBits;
    private final int count;
    private final int features;
    private final long entries;

    PackedRows(RowBlock[] blocks, int blockBits, int count, int features, long entries) {
        this.starts = new int[blocks.length][];
        this.indexes = new int[blocks.length][];
        this.values = new double[blocks.length][];
        for (int b = 0; b < blocks.length; b++) {
            var block = (RowBlock.OnHeap) blocks[b];
            starts[b] = block.starts();
            indexes[b] = requireNonNullElse(block.indexes(), new int[0]);
            values[b] = block.values();
        }
        this.blockBits = blockBits;
        this.count = count;
        this.features = features;
        this.entries = entries;
    }

    /** The rows must be on the heap, and no slice. */
    public static PackedRows of(Rows rows) {
        return rows.packed();
    }

    public Rows rows() {
        List<RowBlock> blocks = new ArrayList<>();
        for (int b = 0; b < starts.length; b++) {
            // A dense block has values and no indexes.
            boolean dense = indexes[b].length < values[b].length;
            blocks.add(new RowBlock.OnHeap(starts[b], dense ? null : indexes[b], values[b]));
        }
        return new Rows(blocks, blockBits, count, features, entries);
    }
}
