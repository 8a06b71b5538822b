package org.entente.svm.simd;

/** The kernels in plain Java. */
final class ScalarKernels implements Kernels {

    @Override
    public double dot(double[] x, int from, double[] y, int yFrom, int length) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            int at = from + i;
            s0 += x[at] * y[yFrom + i];
            s1 += x[at + 1] * y[yFrom + i + 1];
            s2 += x[at + 2] * y[yFrom + i + 2];
            s3 += x[at + 3] * y[yFrom + i + 3];
            s4 += x[at + 4] * y[yFrom + i + 4];
            s5 += x[at + 5] * y[yFrom + i + 5];
            s6 += x[at + 6] * y[yFrom + i + 6];
            s7 += x[at + 7] * y[yFrom + i + 7];
        }
        double sum = ((s0 + s4) + (s1 + s5)) + ((s2 + s6) + (s3 + s7));
        for (; i < length; i++) {
            sum += x[from + i] * y[yFrom + i];
        }
        return sum;
    }

    @Override
    public void add(double[] y, int length, double scale, double[] x, int from) {
        for (int i = 0; i < length; i++) {
            y[i] += scale * x[from + i];
        }
    }

    @Override
    public void addProducts(double[] y, int length, double scale, double[] x, int from, double[] factors) {
        for (int i = 0; i < length; i++) {
            y[i] += scale * x[from + i] * factors[i];
        }
    }

    @Override
    public void addFour(double[] y, int length, double[] scales, double[][] vectors, int first) {
        double s0 = scales[first], s1 = scales[first + 1], s2 = scales[first + 2], s3 = scales[first + 3];
        double[] x0 = vectors[first], x1 = vectors[first + 1], x2 = vectors[first + 2], x3 = vectors[first + 3];
        for (int i = 0; i < length; i++) {
            y[i] += (s0 * x0[i] + s1 * x1[i]) + (s2 * x2[i] + s3 * x3[i]);
        }
    }
}
