package org.entente.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Function;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableBlock;
import org.entente.svm.encode.EncodedRow;
import org.entente.svm.encode.Encoder;
import org.entente.svm.encode.Encoding;
import org.entente.svm.linear.PackedRows;
import org.entente.svm.linear.Rows;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.table.Cursor;

/** An {@link EncodedBlock} as Spark keeps it: large arrays and no record, so that Kryo spills and reads it in bulk. */
final class PackedBlock implements Serializable {

    /** About 4 MB, so that a block which has spilled is still in the processor's cache when the pass reads it. */
    private static final int ENTRIES_A_BLOCK = 1 << 19;

    /** A block is to hold many more entries than the vector of sums that a pass makes for it. */
    private static final int ENTRIES_A_FEATURE = 8;

    private final PackedRows rows;
    private final byte[] folds;
    private final double[] labels;
    private final double[] weights;
    private final double[] extras;

    private PackedBlock(Rows features, EncodedBlock described, int from) {
        int to = from + features.count();
        this.rows = PackedRows.of(features);
        this.folds = Arrays.copyOfRange(described.folds(), from, to);
        this.labels = Arrays.copyOfRange(described.labels(), from, to);
        this.weights = Arrays.copyOfRange(described.weights(), from, to);
        this.extras =
                described.extras().length == 0 ? described.extras() : Arrays.copyOfRange(described.extras(), from, to);
    }

    /** One at a time, since blocks that have spilled are read as they are asked for. */
    static Iterator<EncodedBlock> unpackEach(int partition, Iterator<PackedBlock> blocks) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return blocks.hasNext();
            }

            @Override
            public EncodedBlock next() {
                PackedBlock block = blocks.next();
                return new EncodedBlock(block.rows.rows(), block.folds, block.labels, block.weights, block.extras);
            }
        };
    }

    /** One block or more, each made when it is asked for: a kernel map can make a part far larger than the heap. */
    static Iterator<PackedBlock> encode(TableBlock part, Encoding encoding, Sampling sampling) {
        int width = encoding.width();
        EncodedBlock described = sampling.describe(part, new RowsBuilder(width).build());
        Function<Cursor, EncodedRow> encoder = new Encoder(encoding).bind(part.table());
        Cursor cells = part.table().cursor(part.from());
        long mostEntries = Math.max(ENTRIES_A_BLOCK, (long) ENTRIES_A_FEATURE * width);
        return new Iterator<>() {
            private int done;
            private boolean begun;

            @Override
            public boolean hasNext() {
                return !begun || done < part.size();
            }

            @Override
            public PackedBlock next() {
                begun = true;
                int from = done;
                var builder = new RowsBuilder(width);
                for (long entries = 0; entries < mostEntries && done < part.size() && cells.next(); done++) {
                    EncodedRow row = encoder.apply(cells);
                    for (int entry = 0; entry < row.entries(); entry++) {
                        builder.set(row.index(entry), row.value(entry));
                    }
                    builder.endRow();
                    entries += row.entries() + 1;
                }
                return new PackedBlock(builder.build(), described, from);
            }
        };
    }
}
