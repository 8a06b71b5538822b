package org.entente.svm.linear;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * U = LᵀL with L lower triangular, in place. Eliminating from the last line up keeps every line's work at the start
 * of its array. EJML has no vector instructions, so wide matrices are factored on {@link ScaledVectors}.
 */
final class Cholesky {
    private static final int WIDEST_FOR_EJML = 128;
    private static final double SMALLEST_PIVOT = 1e-13;

    private Cholesky() {}

    static double[][] factor(double[][] triangle) {
        if (triangle.length > WIDEST_FOR_EJML || !withEjml(triangle)) {
            eliminate(triangle);
        }
        return triangle;
    }

    private static boolean withEjml(double[][] triangle) {
        int last = triangle.length - 1;
        DMatrixRMaj reversed = new DMatrixRMaj(last + 1, last + 1);
        for (int i = 0; i <= last; i++) {
            for (int j = 0; j <= i; j++) {
                reversed.set(last - i, last - j, triangle[i][j]);
            }
        }
        var decomposition = new CholeskyDecompositionInner_DDRM(true);
        if (!decomposition.decompose(reversed)) {
            return false;
        }
        DMatrixRMaj lower = decomposition.getT();
        for (int i = 0; i <= last; i++) {
            for (int j = 0; j <= i; j++) {
                triangle[i][j] = lower.get(last - j, last - i);
            }
        }
        return true;
    }

    /** A pivot that rounding has wiped out is replaced by its diagonal entry, which only makes U larger. */
    static void eliminate(double[][] triangle) {
        ScaledVectors terms = new ScaledVectors(triangle.length);
        for (int i = triangle.length - 1; i >= 0; i--) {
            double[] line = triangle[i];
            double diagonal = line[i];
            for (int k = i + 1; k < triangle.length; k++) {
                terms.include(-triangle[k][i], triangle[k]);
            }
            terms.addTo(line, i + 1);
            double pivot = Math.sqrt(line[i] > SMALLEST_PIVOT * diagonal ? line[i] : diagonal);
            for (int j = 0; j < i; j++) {
                line[j] /= pivot;
            }
            line[i] = pivot;
        }
    }
}
