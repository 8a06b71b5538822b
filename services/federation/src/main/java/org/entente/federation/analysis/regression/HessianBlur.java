package org.entente.federation.analysis.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.entente.federation.internal.blur.SecretNoise;
import org.entente.federation.internal.newton.PlainVectors;
import org.entente.federation.member.Member;
import org.entente.svm.simd.Simd;

/**
 * Secret noise on a member's Hessian. Each round weighs the rows anew, so the exact lines of a rare value, over all rounds,
 * would span the few rows that have it. Newton's method needs its matrix only as exactly as it is near the end, so the noise
 * follows the square of the last step. In the last round it is far below the digits that a standard error has.
 */
final class HessianBlur {

    private static final double MOST = 0.05;
    private static final double LEAST = 2e-7;

    /** The noise costs two products of matrices, and a wider line is beyond the reach of lattice reduction. */
    private static final int WIDEST = 200;

    private static final double VANISHED = 1e-12;

    private HessianBlur() {}

    /**
     * Turns the lower triangle of H = LLᵀ into that of L(I + E)Lᵀ, for a random symmetric E. So every direction is blurred in
     * proportion to its own curvature, and one that has none keeps none.
     *
     * @param step the change of the weights that led here
     */
    static void apply(Member member, double[][] hessian, double[] weights, double[] step) {
        int size = hessian.length;
        double trace = IntStream.range(0, size).mapToDouble(f -> hessian[f][f]).sum();
        if (size > WIDEST || !(trace > 0) || Double.isInfinite(trace)) {
            return;
        }
        double squaredStep = PlainVectors.quadratic(hessian, step) * size / trace;
        double scale = Math.max(LEAST, MOST * Math.min(1, squaredStep)) / Math.sqrt(size);
        var noise = new SecretNoise(member.site().blurKey(), member.name());
        noise.stir(weights);
        noise.stir(hessian[size - 1]);
        double[][] factor = factor(hessian);
        // With E = (D + Dᵀ)/2 for independent draws D, the noise is the symmetric part of (LD)Lᵀ.
        double[][] drawn = new double[size][];
        Arrays.setAll(drawn, line -> noise.uniform(size));
        double[][] mixed = new double[size][size];
        for (int f = 0; f < size; f++) {
            Simd.combine(mixed[f], size, factor[f], drawn, f + 1);
        }
        for (int f = 0; f < size; f++) {
            for (int g = 0; g <= f; g++) {
                hessian[f][g] += scale * (Simd.dot(factor[g], mixed[f]) + Simd.dot(factor[f], mixed[g])) / 2;
            }
        }
    }

    /** Cholesky's factor of a matrix that may be singular: a feature that others determine gets a column of zeros. */
    private static double[][] factor(double[][] triangle) {
        double[][] factor = new double[triangle.length][];
        for (int f = 0; f < factor.length; f++) {
            factor[f] = new double[f + 1];
            for (int g = 0; g < f; g++) {
                double rest = triangle[f][g] - Simd.dot(factor[f], 0, factor[g], g);
                factor[f][g] = factor[g][g] == 0 ? 0 : rest / factor[g][g];
            }
            double pivot = triangle[f][f] - Simd.squares(factor[f], 0, f);
            factor[f][f] = pivot > VANISHED * triangle[f][f] ? Math.sqrt(pivot) : 0;
        }
        return factor;
    }
}
