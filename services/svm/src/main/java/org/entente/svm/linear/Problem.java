package org.entente.svm.linear;

import java.util.Arrays;

/**
 * One binary classifier's rows at one site. Row i stands for aᵢ = signs[i]·(xᵢ, 1), and costs
 * C·weights[i]·max(0, 1 − aᵢ·v). Problems may share their rows and arrays, which nobody changes.
 *
 * @param signs +1 or −1, or 0 for a row that takes no part
 */
public record Problem(Rows rows, byte[] signs, double[] weights) {

    public Problem {
        if (signs.length != rows.count() || weights.length != rows.count()) {
            throw new IllegalArgumentException("A problem takes one sign and one weight a row");
        }
    }

    /** Every row at weight 1. */
    public static Problem of(Rows rows, byte[] signs) {
        double[] weights = new double[signs.length];
        Arrays.fill(weights, 1);
        return new Problem(rows, signs, weights);
    }

    /** The length of v = (w, b). */
    public int dimension() {
        return rows.features() + 1;
    }

    /** The number of rows that take part. */
    public int size() {
        int size = 0;
        for (byte sign : signs) {
            size += sign * sign;
        }
        return size;
    }

    /** Σ weight·hinge, without C. */
    public double loss(double[] v) {
        return Parallel.sum(rows, 1, (from, to, sum) -> {
            Row row = rows.view();
            for (int i = from; i < to; i++) {
                if (signs[i] != 0) {
                    sum[0] += weights[i] * Math.max(0, 1 - signs[i] * row.at(i).dot(v));
                }
            }
        })[0];
    }

    /** Σ αᵢaᵢ. */
    public double[] combination(double[] alpha) {
        return Parallel.sum(rows, dimension(), (from, to, sum) -> {
            Row row = rows.view();
            for (int i = from; i < to; i++) {
                if (alpha[i] != 0 && signs[i] != 0) {
                    row.at(i).addTo(signs[i] * alpha[i], sum);
                }
            }
        });
    }
}
