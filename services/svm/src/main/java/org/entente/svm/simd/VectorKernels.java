package org.entente.svm.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. Only {@link Simd} loads this class, by name, and it is compiled on its own. */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> WIDEST = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

    VectorKernels() {
        if (WIDEST.length() < FOUR.length()) {
            throw new UnsupportedOperationException("This processor would emulate 256-bit vectors");
        }
    }

    @Override
    public double dot(double[] x, int from, double[] y, int yFrom, int length) {
        DoubleVector low = DoubleVector.zero(FOUR);
        DoubleVector high = DoubleVector.zero(FOUR);
        int i = 0;
        for (int end = length & -LANES; i < end; i += LANES) {
            low = low.add(DoubleVector.fromArray(FOUR, x, from + i).mul(DoubleVector.fromArray(FOUR, y, yFrom + i)));
            high = high.add(
                    DoubleVector.fromArray(FOUR, x, from + i + 4).mul(DoubleVector.fromArray(FOUR, y, yFrom + i + 4)));
        }
        // reduceLanes leaves the order of addition open.
        DoubleVector pairs = low.add(high);
        double sum = (pairs.lane(0) + pairs.lane(1)) + (pairs.lane(2) + pairs.lane(3));
        for (; i < length; i++) {
            sum += x[from + i] * y[yFrom + i];
        }
        return sum;
    }

    @Override
    public void add(double[] y, int length, double scale, double[] x, int from) {
        int i = 0;
        for (int end = WIDEST.loopBound(length); i < end; i += WIDEST.length()) {
            load(y, i).add(load(x, from + i).mul(scale)).intoArray(y, i);
        }
        for (; i < length; i++) {
            y[i] += scale * x[from + i];
        }
    }

    @Override
    public void addProducts(double[] y, int length, double scale, double[] x, int from, double[] factors) {
        int i = 0;
        for (int end = WIDEST.loopBound(length); i < end; i += WIDEST.length()) {
            load(y, i).add(load(x, from + i).mul(scale).mul(load(factors, i))).intoArray(y, i);
        }
        for (; i < length; i++) {
            y[i] += scale * x[from + i] * factors[i];
        }
    }

    @Override
    public void addFour(double[] y, int length, double[] scales, double[][] vectors, int first) {
        double s0 = scales[first], s1 = scales[first + 1], s2 = scales[first + 2], s3 = scales[first + 3];
        double[] x0 = vectors[first], x1 = vectors[first + 1], x2 = vectors[first + 2], x3 = vectors[first + 3];
        int i = 0;
        for (int end = WIDEST.loopBound(length); i < end; i += WIDEST.length()) {
            DoubleVector front = load(x0, i).mul(s0).add(load(x1, i).mul(s1));
            DoubleVector back = load(x2, i).mul(s2).add(load(x3, i).mul(s3));
            load(y, i).add(front.add(back)).intoArray(y, i);
        }
        for (; i < length; i++) {
            y[i] += (s0 * x0[i] + s1 * x1[i]) + (s2 * x2[i] + s3 * x3[i]);
        }
    }

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(WIDEST, array, at);
    }
}
