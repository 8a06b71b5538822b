package org.entente.federation.rows;

import org.entente.svm.simd.Simd;

/** A pass whose result is a vector of sums. */
public interface SumPass<B> extends Pass<B, double[]> {

    @Override
    default double[] merge(double[] earlier, double[] later) {
        Simd.add(earlier, 1, later);
        return earlier;
    }
}
