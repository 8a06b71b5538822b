package org.entente.svm.simd;

/**
 * The loops that training spends its time in. Every implementation rounds the same operations in the same order, so
 * all of them give the same bits: no fused multiply-add, and a fixed number of partial sums.
 */
interface Kernels {
    /** The partial sums of a dot product. */
    int LANES = 8;

    double dot(double[] x, int from, double[] y, int yFrom, int length);

    void add(double[] y, int length, double scale, double[] x, int from);

    void addProducts(double[] y, int length, double scale, double[] x, int from, double[] factors);

    /** y += (s₀x₀ + s₁x₁) + (s₂x₂ + s₃x₃), for the four scales and vectors that start at {@code first}. */
    void addFour(double[] y, int length, double[] scales, double[][] vectors, int first);
}
