package org.entente.federation.internal.newton;

import java.util.Arrays;

/** Vector arithmetic that gives the same bits on every processor, which vector instructions would not. */
public final class PlainVectors {
    private PlainVectors() {}

    /** Over the length of {@code x}. */
    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** x + scale·y. */
    static double[] plus(double[] x, double scale, double[] y) {
        double[] sum = new double[x.length];
        Arrays.setAll(sum, i -> x[i] + scale * y[i]);
        return sum;
    }

    static double[] times(double scale, double[] x) {
        return plus(new double[x.length], scale, x);
    }

    /** xᵀAx, for the symmetric matrix with that lower triangle. */
    public static double quadratic(double[][] triangle, double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * (2 * dot(triangle[i], x) - triangle[i][i] * x[i]);
        }
        return sum;
    }
}
