package org.entente.federation.algorithm.neighbour;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.entente.svm.simd.Simd;

/** Operations on whole vectors. */
@API(status = API.Status.INTERNAL)
public final class Arithmetic {
    private Arithmetic() {}

    public static double[] scaled(double scale, double[] x) {
        double[] y = new double[x.length];
        Simd.add(y, scale, x);
        return y;
    }

    public static void assign(double[] y, double[] x) {
        System.arraycopy(x, 0, y, 0, y.length);
    }

    /** y += share·(target − y). */
    public static void moveTowards(double[] y, double share, double[] target) {
        for (int i = 0; i < y.length; i++) {
            y[i] += share * (target[i] - y[i]);
        }
    }

    /** A diagonal with one value for w and another for b. */
    public static double[] diagonal(int dimension, double weights, double bias) {
        double[] entries = new double[dimension];
        Arrays.fill(entries, weights);
        entries[dimension - 1] = bias;
        return entries;
    }
}
