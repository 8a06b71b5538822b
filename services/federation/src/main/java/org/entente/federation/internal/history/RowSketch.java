package org.entente.federation.internal.history;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.entente.federation.rows.CountPass;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SiteRows;
import org.entente.federation.rows.TableBlock;
import org.entente.svm.table.Cursor;

/**
 * A set of rows in a fixed size, from which it can be told whether another set is nearly the same. Each row adds 1 or −1 to
 * one counter in each of two tables, chosen by its cells, so the order of the rows and the names of the columns do not
 * matter. It never leaves the site.
 */
public record RowSketch(long[] counters) {
    private static final int TABLES = 2;
    private static final int WIDTH = 2048;

    /** Of the rows that {@code sampling} trains on. */
    public static RowSketch of(SiteRows rows, Sampling sampling) {
        return new RowSketch(rows.run(new Sketching(sampling)));
    }

    /**
     * The rows that only one of the two sets has. Rows that share a counter can cancel, so this may be too low, but it is
     * never too high, and for a few dozen rows it is nearly always exact.
     */
    public long rowsApart(RowSketch other) {
        return IntStream.range(0, TABLES)
                .mapToLong(table -> IntStream.range(table * WIDTH, (table + 1) * WIDTH)
                        .mapToLong(at -> Math.abs(counters[at] - other.counters[at]))
                        .sum())
                .max()
                .orElseThrow();
    }

    public byte[] toBytes() {
        ByteBuffer bytes = ByteBuffer.allocate(counters.length * Integer.BYTES);
        LongStream.of(counters).forEach(counter -> bytes.putInt((int) counter));
        return bytes.array();
    }

    public static RowSketch fromBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return new RowSketch(IntStream.range(0, TABLES * WIDTH)
                .mapToLong(at -> in.getInt(at * Integer.BYTES))
                .toArray());
    }

    private record Sketching(Sampling sampling) implements CountPass<TableBlock> {
        @Override
        public long[] over(TableBlock block) {
            long[] counters = new long[TABLES * WIDTH];
            int columns = block.table().columns().size();
            for (SampledCursor rows = sampling.read(block); rows.nextTraining(); ) {
                long hash = hash(rows.cells(), columns);
                for (int table = 0; table < TABLES; table++, hash >>>= Integer.SIZE) {
                    counters[table * WIDTH + (int) ((hash >>> 1) & (WIDTH - 1))] += (hash & 1) == 0 ? 1 : -1;
                }
            }
            return counters;
        }

        private static long hash(Cursor cells, int columns) {
            long hash = 0;
            for (int column = 0; column < columns; column++) {
                double number = cells.number(column);
                hash = mix(hash
                        + (Double.isNaN(number)
                                ? Objects.hashCode(cells.text(column))
                                : Double.doubleToLongBits(number)));
            }
            for (int entry = 0; entry < cells.entries(); entry++) {
                hash += mix(mix(cells.index(entry)) + Double.doubleToLongBits(cells.value(entry)));
            }
            return hash;
        }

        /** SplitMix64's finalizer. It spreads rows over the counters, and protects nothing. */
        private static long mix(long value) {
            long mixed = value + 0x9E3779B97F4A7C15L;
            mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
            mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
            return mixed ^ (mixed >>> 31);
        }
    }
}
