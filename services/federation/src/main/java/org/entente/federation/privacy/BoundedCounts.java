package org.entente.federation.privacy;

import java.util.List;
import org.entente.federation.internal.schema.ValueCounting;
import org.entente.federation.rows.CountPass;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableBlock;
import org.entente.svm.linear.Row;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * The passes from which a private session learns its features. One row moves each result by a bounded amount, whatever
 * the other rows are.
 */
final class BoundedCounts {

    private BoundedCounts() {}

    /**
     * The text of a cell, unless it is a number. A cell counts once, for its level or for its number's bin.
     *
     * @param categorical for each of the table's columns, whether the spec makes its numbers levels
     */
    record LevelCell(boolean[] categorical) implements ValueCounting.Cell {

        @Override
        public @Nullable String text(SampledCursor row, int column) {
            return !row.trains() || isNumber(row.cells(), column)
                    ? null
                    : row.cells().text(column);
        }

        /** A cursor also gives 1 and 0 for words such as Y and F, which are levels here. */
        boolean isNumber(Cursor cells, int column) {
            double number = cells.number(column);
            if (categorical[column] || Double.isNaN(number)) {
                return false;
            }
            return (number != 0 && number != 1) || Names.spell(number).equals(cells.text(column));
        }
    }

    /** For each column, its numbers by their sign and power of two. */
    record Magnitudes(Sampling sampling, int[] columns, LevelCell cell) implements CountPass<TableBlock> {

        @Override
        public long[] over(TableBlock block) {
            long[] bins = new long[columns.length * ClampRange.BINS];
            for (SampledCursor rows = sampling.read(block); rows.nextTraining(); ) {
                for (int i = 0; i < columns.length; i++) {
                    if (cell.isNumber(rows.cells(), columns[i])) {
                        bins[i * ClampRange.BINS + ClampRange.bin(rows.cells().number(columns[i]))]++;
                    }
                }
            }
            return bins;
        }
    }

    /** What each cell adds to its column: 1, its place u in the range, and 2u² − 1. All three lie within ±1. */
    record PlacesInRange(Sampling sampling, int[] columns, List<ClampRange> ranges) implements CountPass<TableBlock> {

        static final int SUMS = 3;

        @Override
        public long[] over(TableBlock block) {
            long[] sums = new long[SUMS * columns.length];
            for (SampledCursor rows = sampling.read(block); rows.nextTraining(); ) {
                for (int i = 0; i < columns.length; i++) {
                    double place = ranges.get(i).place(rows.cells().number(columns[i]));
                    if (!Double.isNaN(place)) {
                        sums[SUMS * i] += (long) PaidNoise.GRID;
                        sums[SUMS * i + 1] += (long) (PaidNoise.GRID * place);
                        sums[SUMS * i + 2] += (long) (PaidNoise.GRID * (2 * place * place - 1));
                    }
                }
            }
            return sums;
        }
    }

    /** The rows of a LIBSVM table by their highest index. */
    record HighestIndexes(Sampling sampling, LogBins bins) implements CountPass<TableBlock> {

        @Override
        public long[] over(TableBlock block) {
            long[] counts = new long[bins.count()];
            for (SampledCursor rows = sampling.read(block); rows.nextTraining(); ) {
                Cursor cells = rows.cells();
                counts[bins.of(cells.entries() == 0 ? 0 : cells.index(cells.entries() - 1))]++;
            }
            return counts;
        }
    }

    /** The training rows by the length of (x, 1), and last all of them. */
    record RowLengths(LogBins bins) implements CountPass<EncodedBlock> {

        @Override
        public long[] over(EncodedBlock block) {
            long[] counts = new long[bins.count() + 1];
            Row row = block.rows().view();
            for (int i = 0; i < block.size(); i++) {
                if (block.trains(i)) {
                    counts[bins.of(Math.sqrt(row.at(i).squaredNorm() + 1))]++;
                    counts[bins.count()]++;
                }
            }
            return counts;
        }
    }
}
