package org.entente.svm.linear;

import org.entente.svm.simd.Simd;

/** Gathers scaled vectors, so that they are added several at a time and those scaled by zero not at all. */
final class ScaledVectors {
    private final double[] scales;
    private final double[][] vectors;
    private int count;

    ScaledVectors(int capacity) {
        scales = new double[capacity];
        vectors = new double[capacity][];
    }

    void include(double scale, double[] vector) {
        if (scale != 0) {
            scales[count] = scale;
            vectors[count++] = vector;
        }
    }

    /** Adds what was included to the first {@code length} entries of y, and starts again. */
    void addTo(double[] y, int length) {
        Simd.combine(y, length, scales, vectors, count);
        count = 0;
    }
}
