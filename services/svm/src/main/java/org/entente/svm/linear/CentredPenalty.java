package org.entente.svm.linear;

import java.util.Arrays;
import org.entente.svm.simd.Simd;

/**
 * A diagonal matrix for rows from which their mean has been taken. It weighs each weight for itself, and the bias
 * together with what the weights add at the mean: vᵀUv = Σ entriesᵢ·wᵢ² + entries_b·(b + means·w)².
 *
 * @param means one for each feature, and 0 for the bias
 */
record CentredPenalty(double[] entries, double[] means) implements Penalty {
    @Override
    public double[] times(double[] v) {
        int bias = v.length - 1;
        double atMean = entries[bias] * (v[bias] + Simd.dot(means, v));
        double[] product = new double[v.length];
        Arrays.setAll(product, i -> i < bias ? entries[i] * v[i] + atMean * means[i] : atMean);
        return product;
    }

    @Override
    public double[] solve(double[] f) {
        int bias = f.length - 1;
        double[] solution = new double[f.length];
        Arrays.setAll(solution, i -> (f[i] - f[bias] * means[i]) / entries[i]);
        solution[bias] -= Simd.dot(means, solution);
        return solution;
    }
}
