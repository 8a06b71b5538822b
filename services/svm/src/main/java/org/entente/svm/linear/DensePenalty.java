package org.entente.svm.linear;

import org.entente.svm.simd.Simd;

/** U = LᵀL, held as the rows of the lower triangle L. */
record DensePenalty(double[][] factor) implements Penalty {

    @Override
    public double[] times(double[] v) {
        double[] product = new double[v.length];
        for (double[] line : factor) {
            Simd.add(product, line.length, Simd.dot(line, v), line, 0);
        }
        return product;
    }

    @Override
    public double[] solve(double[] f) {
        double[] x = f.clone();
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= factor[i][i];
            Simd.add(x, i, -x[i], factor[i], 0);
        }
        for (int i = 0; i < x.length; i++) {
            x[i] = (x[i] - Simd.dot(factor[i], 0, x, i)) / factor[i][i];
        }
        return x;
    }

    /** All of U⁻¹, line by line from L·U⁻¹ = L⁻ᵀ, whose lower triangle is its diagonal alone. */
    double[][] inverse() {
        int n = factor.length;
        double[][] inverse = new double[n][n];
        ScaledVectors terms = new ScaledVectors(n);
        for (int i = 0; i < n; i++) {
            double[] line = factor[i];
            for (int k = 0; k < i; k++) {
                terms.include(-line[k] / line[i], inverse[k]);
            }
            terms.addTo(inverse[i], i);
            inverse[i][i] = (1 / line[i] - Simd.dot(line, 0, inverse[i], i)) / line[i];
            for (int k = 0; k < i; k++) {
                inverse[k][i] = inverse[i][k];
            }
        }
        return inverse;
    }
}
