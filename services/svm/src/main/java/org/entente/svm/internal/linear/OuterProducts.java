package org.entente.svm.internal.linear;

import java.util.Arrays;
import org.entente.svm.linear.Row;
import org.entente.svm.simd.Simd;

/**
 * Adds up weight·(x, 1)(x, 1)ᵀ over rows, as a lower triangle in which line f has f + 1 entries and the bias comes last.
 * For one thread.
 */
public final class OuterProducts {

    private static final int BATCH = 32;

    /** A row with fewer than one entry in so many features is added entry by entry. */
    private static final int SPARSE = 5;

    private final double[][] lines;
    private final double[][] batch;
    private final double[] weights = new double[BATCH];
    private final double[] scales = new double[BATCH];
    private int filled;

    /** {@code dimension} is the features and one more for the bias. */
    public OuterProducts(int dimension) {
        lines = new double[dimension][];
        Arrays.setAll(lines, line -> new double[line + 1]);
        batch = new double[BATCH][dimension];
    }

    public void add(Row row, double weight) {
        int bias = lines.length - 1;
        if (SPARSE * row.entries() < bias) {
            addSparse(row, weight);
            return;
        }
        Arrays.fill(batch[filled], 0);
        row.addTo(1, batch[filled]);
        enqueue(weight);
    }

    /** The same for a whole vector, whose last entry stands in the bias's place. */
    public void add(double[] vector, double weight) {
        System.arraycopy(vector, 0, batch[filled], 0, lines.length);
        enqueue(weight);
    }

    private void enqueue(double weight) {
        weights[filled++] = weight;
        if (filled == BATCH) {
            addBatch();
        }
    }

    /** The live lines, with all rows so far. */
    public double[][] triangle() {
        addBatch();
        return lines;
    }

    private void addSparse(Row row, double weight) {
        double[] last = lines[lines.length - 1];
        for (int p = 0; p < row.entries(); p++) {
            double scaled = weight * row.value(p);
            double[] line = lines[row.index(p)];
            for (int q = 0; q <= p; q++) {
                line[row.index(q)] += scaled * row.value(q);
            }
            last[row.index(p)] += scaled;
        }
        last[last.length - 1] += weight;
    }

    private void addBatch() {
        for (int f = 0; filled > 0 && f < lines.length; f++) {
            for (int b = 0; b < filled; b++) {
                scales[b] = weights[b] * batch[b][f];
            }
            Simd.combine(lines[f], f + 1, scales, batch, filled);
        }
        filled = 0;
    }
}
