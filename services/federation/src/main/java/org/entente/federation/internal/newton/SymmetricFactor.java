package org.entente.federation.internal.newton;

import java.util.stream.IntStream;

/**
 * Cholesky's factor of a matrix, without the lines that earlier ones determine. The order of the lines is kept, so of two
 * equal columns the later one goes, as in R.
 */
public final class SymmetricFactor {
    /** A line that is left out is all 0. */
    private final double[][] lower;

    /** Line i is left out unless more than {@code smallestPivots[i]} of its diagonal entry is left by earlier ones. */
    SymmetricFactor(double[][] triangle, double[] smallestPivots) {
        lower = new double[triangle.length][];
        for (int i = 0; i < lower.length; i++) {
            double[] line = new double[i + 1];
            for (int j = 0; j < i; j++) {
                line[j] = keeps(j) ? (triangle[i][j] - PlainVectors.dot(lower[j], line)) / lower[j][j] : 0;
            }
            double pivot = triangle[i][i] - PlainVectors.dot(line, line);
            line[i] = StrictMath.sqrt(pivot);
            lower[i] = pivot > smallestPivots[i] ? line : new double[i + 1];
        }
    }

    public boolean keeps(int line) {
        return lower[line][line] > 0;
    }

    public int rank() {
        return (int) IntStream.range(0, lower.length).filter(this::keeps).count();
    }

    /** The x with Ax = b, which is 0 in the lines that are left out. */
    public double[] solve(double[] b) {
        double[] x = new double[b.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = keeps(i) ? (b[i] - PlainVectors.dot(lower[i], x)) / lower[i][i] : 0;
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = keeps(i) ? x[i] / lower[i][i] : 0;
            for (int j = 0; j < i; j++) {
                x[j] -= lower[i][j] * x[i];
            }
        }
        return x;
    }

    /** One diagonal entry of the inverse. */
    double inverseAt(int line) {
        double[] unit = new double[lower.length];
        unit[line] = 1;
        return solve(unit)[line];
    }
}
