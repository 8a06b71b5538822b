package org.entente.federation.rows;

import org.entente.svm.simd.Simd;

/** A pass whose result is several vectors of sums. */
public interface SumsPass<B> extends Pass<B, double[][]> {

    @Override
    default double[][] merge(double[][] earlier, double[][] later) {
        for (int vector = 0; vector < earlier.length; vector++) {
            Simd.add(earlier[vector], 1, later[vector]);
        }
        return earlier;
    }
}
