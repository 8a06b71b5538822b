package org.entente.federation.algorithm.auto;

import org.entente.svm.simd.Simd;

/**
 * One change of a penalty: M becomes TᵀMT, with T = I − along·shearᵀ. That is linear in M and keeps it positive definite.
 * So every member changes its own M, and their sum changes in the same way without being summed again.
 */
record CurvatureLesson(double[] along, double[] shear) {

    /** The change after which M·along points as {@code wanted} does, as in the product form of the BFGS update. */
    static CurvatureLesson of(double[] along, double[] present, double[] wanted) {
        double before = Simd.dot(along, present);
        double[] shear = new double[along.length];
        Simd.add(shear, 1 / before, present);
        Simd.add(shear, -1 / (Math.sqrt(before) * Math.sqrt(Simd.dot(along, wanted))), wanted);
        return new CurvatureLesson(along, shear);
    }

    /** Changes the matrix with this lower triangle in place. */
    void applyTo(double[][] triangle) {
        double[] product = times(triangle, along);
        double[] other = new double[along.length];
        Simd.add(other, Simd.dot(along, product) / 2, shear);
        Simd.add(other, -1, product);
        for (int line = 0; line < triangle.length; line++) {
            Simd.add(triangle[line], line + 1, shear[line], other, 0);
            Simd.add(triangle[line], line + 1, other[line], shear, 0);
        }
    }

    /** The symmetric matrix with this lower triangle, times v. */
    static double[] times(double[][] triangle, double[] v) {
        double[] product = new double[v.length];
        for (int line = 0; line < v.length; line++) {
            product[line] = Simd.dot(triangle[line], 0, v, line + 1);
            Simd.add(product, line, v[line], triangle[line], 0);
        }
        return product;
    }
}
