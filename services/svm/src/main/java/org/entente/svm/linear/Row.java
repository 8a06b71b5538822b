package org.entente.svm.linear;

import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/** A movable view of one of the {@link Rows}, for one thread. Moving it allocates nothing. */
public final class Row {
    private static final double[] NO_VALUES = {};

    private final Rows rows;
    private final int bias;
    private double[] values = NO_VALUES;
    private int @Nullable [] indexes;
    private int start;
    private int entries;
    private @Nullable MappedWindow window;

    Row(Rows rows) {
        this.rows = rows;
        this.bias = rows.features();
    }

    /** Moves to that row, and returns this view. */
    public Row at(int row) {
        rows.show(row, this);
        return this;
    }

    /** The number of stored entries, which are in ascending order of feature and may include zeros. */
    public int entries() {
        return entries;
    }

    public int index(int entry) {
        return indexes == null ? entry : indexes[start + entry];
    }

    public double value(int entry) {
        return values[start + entry];
    }

    /** w·x + b, for v = (w, b). */
    public double dot(double[] v) {
        int[] index = indexes;
        double[] value = values;
        if (index == null) {
            return Simd.dot(value, start, v, entries) + v[bias];
        }
        double even = 0;
        double odd = 0;
        int k = start;
        int end = start + entries;
        for (; k + 1 < end; k += 2) {
            even += value[k] * v[index[k]];
            odd += value[k + 1] * v[index[k + 1]];
        }
        return (k < end ? even + value[k] * v[index[k]] : even) + odd + v[bias];
    }

    /** v += scale·(x, 1). */
    public void addTo(double scale, double[] v) {
        int[] index = indexes;
        double[] value = values;
        if (index == null) {
            Simd.add(v, entries, scale, value, start);
        } else {
            for (int k = start, end = start + entries; k < end; k++) {
                v[index[k]] += scale * value[k];
            }
        }
        v[bias] += scale;
    }

    /** v += scale·(x, 1), each entry times its factor. */
    void addTo(double scale, double[] factors, double[] v) {
        int[] index = indexes;
        double[] value = values;
        if (index == null) {
            Simd.addProducts(v, entries, scale, value, start, factors);
        } else {
            for (int k = start, end = start + entries; k < end; k++) {
                v[index[k]] += scale * value[k] * factors[index[k]];
            }
        }
        v[bias] += scale * factors[bias];
    }

    /** ‖x‖², without the bias's 1. */
    public double squaredNorm() {
        return Simd.squares(values, start, entries);
    }

    void point(double[] values, int @Nullable [] indexes, int start, int entries) {
        this.values = values;
        this.indexes = indexes;
        this.start = start;
        this.entries = entries;
    }

    MappedWindow window() {
        if (window == null) {
            window = new MappedWindow();
        }
        return window;
    }
}
