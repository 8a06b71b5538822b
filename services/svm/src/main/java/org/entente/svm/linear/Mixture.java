package org.entente.svm.linear;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The small quadratic program behind {@link DualHistory}: maximise Σ|tᵢ|xᵢ − ½xᵀGx over x ≥ 0, where the even entries
 * add up to 1, the odd ones too, and Σtᵢxᵢ = 0. A primal-dual interior-point method copes with G's poor condition.
 */
final class Mixture {
    private static final int CONSTRAINTS = 3;
    private static final int MOST_STEPS = 40;
    private static final double ACCURACY = 1e-10;
    private static final double TO_BOUNDARY = 0.99;

    private final double[][] gram;
    private final double[] totals;
    private final double unit;
    private final int size;
    private final double[] x;
    private final double[] slack;

    private Mixture(double[][] gram, double[] totals) {
        this.gram = gram;
        this.totals = totals;
        this.size = totals.length;
        this.unit = Arrays.stream(totals).map(Math::abs).max().orElseThrow();
        this.x = new double[size];
        this.slack = new double[size];
        Arrays.fill(x, 2.0 / size);
        Arrays.fill(slack, 1);
    }

    /** Positive shares near the best ones. They meet the equations only roughly when rounding ends the search. */
    static double[] best(double[][] gram, double[] totals) {
        Mixture search = new Mixture(gram, totals);
        double length = 0;
        for (int step = 0; step < MOST_STEPS && length >= 0 && search.complementarity() > ACCURACY; step++) {
            length = search.step(length > 0.7 ? 0.05 : 0.3);
        }
        return search.x;
    }

    private double complementarity() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += x[i] * slack[i];
        }
        return sum / size;
    }

    /** One Newton step towards a smaller complementarity. Returns its length, or −1 if there is none. */
    private double step(double centring) {
        double target = centring * complementarity();
        DMatrixRMaj move = new DMatrixRMaj(size + CONSTRAINTS, 1);
        if (!CommonOps_DDRM.solve(newtonMatrix(), residual(target), move)
                || !Arrays.stream(move.data).allMatch(Double::isFinite)) {
            return -1;
        }
        double[] slackMove = new double[size];
        double steepest = TO_BOUNDARY;
        for (int i = 0; i < size; i++) {
            slackMove[i] = (target - slack[i] * move.get(i)) / x[i] - slack[i];
            steepest = Math.max(steepest, Math.max(-move.get(i) / x[i], -slackMove[i] / slack[i]));
        }
        double length = TO_BOUNDARY / steepest;
        for (int i = 0; i < size; i++) {
            x[i] += length * move.get(i);
            slack[i] += length * slackMove[i];
        }
        return length;
    }

    private DMatrixRMaj newtonMatrix() {
        DMatrixRMaj matrix = new DMatrixRMaj(size + CONSTRAINTS, size + CONSTRAINTS);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix.set(i, j, gram[i][j] / unit);
            }
            matrix.add(i, i, slack[i] / x[i]);
            matrix.set(i, size + i % 2, 1);
            matrix.set(size + i % 2, i, 1);
            matrix.set(i, size + 2, totals[i] / unit);
            matrix.set(size + 2, i, totals[i] / unit);
        }
        return matrix;
    }

    private DMatrixRMaj residual(double target) {
        double[] residual = new double[size + CONSTRAINTS];
        Arrays.fill(residual, size, size + 2, 1);
        for (int i = 0; i < size; i++) {
            double gain = Math.abs(totals[i]);
            for (int j = 0; j < size; j++) {
                gain -= gram[i][j] * x[j];
            }
            residual[i] = gain / unit + target / x[i];
            residual[size + i % 2] -= x[i];
            residual[size + 2] -= x[i] * totals[i] / unit;
        }
        return DMatrixRMaj.wrap(residual.length, 1, residual);
    }
}
