package org.entente.federation.algorithm.splitting;

import java.util.Arrays;
import org.entente.svm.linear.Penalty;
import org.entente.svm.simd.Simd;

/**
 * The kernel's values between this site's rows and the shared points: Table 1, without the labels, so that all
 * classifiers can use them. The points are the rows and then the shared points.
 */
final class GramMatrix {
    private final int rows;
    private final double[][] points;
    private final double[][] values;

    GramMatrix(double gamma, double[][] own, double[][] shared) {
        this.rows = own.length;
        this.points = Arrays.copyOf(own, own.length + shared.length);
        System.arraycopy(shared, 0, points, rows, shared.length);
        this.values = new double[points.length][points.length];
        double[] squares = Arrays.stream(points)
                .mapToDouble(point -> Simd.dot(point, point))
                .toArray();
        for (int i = 0; i < points.length; i++) {
            for (int j = 0; j <= i; j++) {
                double distance = Math.max(0, squares[i] + squares[j] - 2 * Simd.dot(points[i], points[j]));
                values[i][j] = StrictMath.exp(-gamma * distance);
                values[j][i] = values[i][j];
            }
        }
    }

    int rows() {
        return rows;
    }

    int shared() {
        return points.length - rows;
    }

    double[][] points() {
        return points;
    }

    /** Σ coefficients[j]·K(point, points[j]), over the first {@code count} points. */
    double expand(int point, double[] coefficients, int count) {
        return Simd.dot(values[point], 0, coefficients, count);
    }

    /** The same over the shared points alone. */
    double expandShared(int point, double[] coefficients) {
        return Simd.dot(values[point], rows, coefficients, shared());
    }

    /** The shared points' own matrix, plus {@code ridge}·I. */
    Penalty sharedPlus(double ridge) {
        double[][] triangle = new double[shared()][];
        for (int i = 0; i < triangle.length; i++) {
            triangle[i] = Arrays.copyOfRange(values[rows + i], rows, rows + i + 1);
            triangle[i][i] += ridge;
        }
        return Penalty.dense(triangle);
    }
}
