package org.entente.svm.internal.optimise;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Maximises g·x − ½xᵀGx over x ≥ 0 under a few equations. Members must find the same bits, so the order of its
 * arithmetic is part of the protocol. A primal-dual interior-point method copes with G's poor condition.
 */
public final class SmallQuadraticProgram {
    private static final int MOST_STEPS = 40;
    private static final double ACCURACY = 1e-10;
    private static final double TO_BOUNDARY = 0.99;

    /** Σ coefficients·x / unit = value. */
    public record Equation(double[] coefficients, double unit, double value) {}

    private final double[][] gram;
    private final double[] gains;
    private final double unit;
    private final List<Equation> equations;
    private final int size;
    private final double[] x;
    private final double[] slack;

    private SmallQuadraticProgram(double[][] gram, double[] gains, double unit, List<Equation> equations) {
        this.gram = gram;
        this.gains = gains;
        this.unit = unit;
        this.equations = equations;
        this.size = gains.length;
        this.x = new double[size];
        this.slack = new double[size];
        Arrays.fill(x, 2.0 / size);
        Arrays.fill(slack, 1);
    }

    /**
     * Positive x near the best ones. They meet the equations only roughly when rounding ends the search.
     *
     * @param unit about the size of the gains
     */
    public static double[] maximise(double[][] gram, double[] gains, double unit, List<Equation> equations) {
        SmallQuadraticProgram search = new SmallQuadraticProgram(gram, gains, unit, equations);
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
        DMatrixRMaj move = new DMatrixRMaj(size + equations.size(), 1);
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
        DMatrixRMaj matrix = new DMatrixRMaj(size + equations.size(), size + equations.size());
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix.set(i, j, gram[i][j] / unit);
            }
            matrix.add(i, i, slack[i] / x[i]);
            for (int e = 0; e < equations.size(); e++) {
                double coefficient = equations.get(e).coefficients[i] / equations.get(e).unit;
                matrix.set(i, size + e, coefficient);
                matrix.set(size + e, i, coefficient);
            }
        }
        return matrix;
    }

    private DMatrixRMaj residual(double target) {
        double[] residual = new double[size + equations.size()];
        for (int e = 0; e < equations.size(); e++) {
            residual[size + e] = equations.get(e).value;
        }
        for (int i = 0; i < size; i++) {
            double gain = gains[i];
            for (int j = 0; j < size; j++) {
                gain -= gram[i][j] * x[j];
            }
            residual[i] = gain / unit + target / x[i];
            for (int e = 0; e < equations.size(); e++) {
                residual[size + e] -= x[i] * equations.get(e).coefficients[i] / equations.get(e).unit;
            }
        }
        return DMatrixRMaj.wrap(residual.length, 1, residual);
    }
}
