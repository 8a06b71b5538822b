package org.entente.federation.internal.schema;

import java.util.function.Function;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SumsPass;
import org.entente.federation.rows.TableBlock;
import org.entente.svm.encode.EncodedRow;
import org.entente.svm.encode.Encoder;
import org.entente.svm.encode.Encoding;
import org.entente.svm.table.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * The pass behind means and variances. With d a cell's distance from its column's {@code centre}, and each row counted by
 * its share, it gives three vectors: the cells, Σd and Σd².
 *
 * @param columns the columns of numbers to read, if there is no {@code encoding}
 * @param encoding if given, its features are read in place of columns, and an absent entry is a cell of 0
 */
record ColumnSums(
        Sampling sampling, int[] columns, @Nullable Encoding encoding, double[] centre)
        implements SumsPass<TableBlock> {

    static final int CELLS = 0;
    static final int SUMS = 1;
    static final int SQUARES = 2;

    static ColumnSums ofColumns(Sampling sampling, int[] columns) {
        return new ColumnSums(sampling, columns, null, new double[columns.length]);
    }

    static ColumnSums ofFeatures(Sampling sampling, Encoding encoding) {
        return new ColumnSums(sampling, new int[0], encoding, new double[encoding.width()]);
    }

    ColumnSums around(double[] means) {
        return new ColumnSums(sampling, columns, encoding, means);
    }

    @Override
    public double[][] over(TableBlock block) {
        double[][] sums = new double[3][centre.length];
        if (encoding == null) {
            addColumns(sampling.read(block), sums);
        } else {
            addFeatures(sampling.read(block), new Encoder(encoding).bind(block.table()), sums);
        }
        return sums;
    }

    private void addColumns(SampledCursor rows, double[][] sums) {
        while (columns.length > 0 && rows.nextTraining()) {
            double share = rows.share();
            for (int at = 0; at < columns.length; at++) {
                double value = rows.cells().number(columns[at]);
                if (!Double.isNaN(value)) {
                    add(at, value, share, sums);
                }
            }
        }
    }

    private void addFeatures(SampledCursor rows, Function<Cursor, EncodedRow> encode, double[][] sums) {
        double all = 0;
        while (rows.nextTraining()) {
            double share = rows.share();
            all += share;
            EncodedRow row = encode.apply(rows.cells());
            for (int entry = 0; entry < row.entries(); entry++) {
                add(row.index(entry), row.value(entry), share, sums);
            }
        }
        for (int at = 0; at < centre.length; at++) {
            add(at, 0, all - sums[CELLS][at], sums);
        }
    }

    private void add(int at, double value, double share, double[][] sums) {
        double distance = value - centre[at];
        sums[CELLS][at] += share;
        sums[SUMS][at] += share * distance;
        sums[SQUARES][at] += share * distance * distance;
    }
}
