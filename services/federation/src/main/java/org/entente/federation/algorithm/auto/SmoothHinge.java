package org.entente.federation.algorithm.auto;

import java.io.Serializable;
import java.util.Arrays;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.SumPass;
import org.entente.svm.internal.linear.OuterProducts;
import org.entente.svm.internal.optimise.SmoothedSlope;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;
import org.entente.svm.simd.Simd;

/**
 * The hinge smoothed to (s + √(s² + h²))/2, where s = 1 − margin, and the passes that read rows under it. Its slope gives
 * each row the dual weight α = C·weight·(1 + s/√(s² + h²))/2, which lies strictly within its bounds.
 */
record SmoothHinge(double c, double h) implements Serializable {

    /** The second derivative. */
    private double bend(double root) {
        return h * h / (2 * root * root * root);
    }

    private double root(double s) {
        return Math.sqrt(s * s + h * h);
    }

    /**
     * The loss around one point.
     *
     * @param classSums Σαa over the positive rows, followed by that over the negative ones
     * @param curvature the lower triangle of the loss's Hessian, or nothing if it was not asked for
     * @param squares Σα²/weight
     * @param slack Σ(C·weight·hinge − α·s): what smoothing adds to the gap
     * @param bends the sum of the rows' second derivatives
     */
    record Slope(double[] classSums, double[][] curvature, double squares, double slack, double bends)
            implements Serializable {}

    /**
     * The slope at v, and the curvature if it is wanted.
     *
     * @param floor rows that bend less are sampled for the curvature: a few count as this much, and the others cost no work
     */
    record SlopeAt(SmoothHinge hinge, double[] v, boolean curved, double floor) implements Pass<Problem, Slope> {

        private static final double GOLDEN_RATIO = 0.6180339887498949;

        @Override
        public Slope over(Problem block) {
            int n = v.length;
            double[][] sides = new double[2][n];
            OuterProducts products = new OuterProducts(curved ? n : 0);
            double squares = 0;
            double slack = 0;
            double bends = 0;
            Row row = block.rows().view();
            for (int i = 0; i < block.signs().length; i++) {
                int sign = block.signs()[i];
                if (sign == 0) {
                    continue;
                }
                double s = 1 - sign * row.at(i).dot(v);
                double root = hinge.root(s);
                double bound = hinge.c * block.weights()[i];
                double share = SmoothedSlope.at(s, hinge.h, root);
                row.addTo(sign * bound * share, sides[sign > 0 ? 0 : 1]);
                squares += hinge.c * bound * share * share;
                slack += bound * (Math.max(0, s) - share * s);
                double bend = bound * hinge.bend(root);
                bends += bend;
                double turns = (i + 1) * GOLDEN_RATIO;
                if (curved && bend > (turns - (long) turns) * floor) {
                    products.add(row, Math.max(bend, floor));
                }
            }
            double[] classSums = Arrays.copyOf(sides[0], 2 * n);
            System.arraycopy(sides[1], 0, classSums, n, n);
            return new Slope(classSums, products.triangle(), squares, slack, bends);
        }

        @Override
        public Slope merge(Slope earlier, Slope later) {
            Simd.add(earlier.classSums, 1, later.classSums);
            for (int line = 0; line < earlier.curvature.length; line++) {
                Simd.add(earlier.curvature[line], 1, later.curvature[line]);
            }
            return new Slope(
                    earlier.classSums,
                    earlier.curvature,
                    earlier.squares + later.squares,
                    earlier.slack + later.slack,
                    earlier.bends + later.bends);
        }
    }

    /** How fast the loss falls along a direction, at each of some step lengths from v. */
    record FallAlong(SmoothHinge hinge, double[] v, double[] direction, double[] lengths) implements SumPass<Problem> {

        @Override
        public double[] over(Problem block) {
            double[] falls = new double[lengths.length];
            Row row = block.rows().view();
            for (int i = 0; i < block.signs().length; i++) {
                int sign = block.signs()[i];
                if (sign != 0) {
                    double start = 1 - sign * row.at(i).dot(v);
                    double rise = sign * row.dot(direction);
                    double pull = hinge.c * block.weights()[i] * rise / 2;
                    for (int k = 0; k < lengths.length; k++) {
                        double s = start - lengths[k] * rise;
                        falls[k] += pull * (1 + s / hinge.root(s));
                    }
                }
            }
            return falls;
        }
    }

    /** The Hessian at v times a vector, for features too many to form the matrix. */
    record CurvatureTimes(SmoothHinge hinge, double[] v, double[] vector) implements SumPass<Problem> {

        @Override
        public double[] over(Problem block) {
            double[] product = new double[v.length];
            Row row = block.rows().view();
            for (int i = 0; i < block.signs().length; i++) {
                int sign = block.signs()[i];
                if (sign != 0) {
                    double bend = hinge.bend(hinge.root(1 - sign * row.at(i).dot(v)));
                    row.addTo(hinge.c * block.weights()[i] * bend * row.dot(vector), product);
                }
            }
            return product;
        }
    }
}
