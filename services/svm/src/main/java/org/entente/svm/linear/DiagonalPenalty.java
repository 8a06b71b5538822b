package org.entente.svm.linear;

import java.util.Arrays;

record DiagonalPenalty(double[] entries) implements Penalty {

    @Override
    public double[] times(double[] v) {
        double[] product = new double[v.length];
        Arrays.setAll(product, i -> entries[i] * v[i]);
        return product;
    }

    @Override
    public double[] solve(double[] f) {
        double[] solution = new double[f.length];
        Arrays.setAll(solution, i -> f[i] / entries[i]);
        return solution;
    }
}
