package org.entente.federation.algorithm.auto;

import org.entente.svm.linear.DualBound;
import org.entente.svm.linear.DualHistory;
import org.entente.svm.linear.Margins;
import org.entente.svm.simd.Simd;

/** The best classifier so far and the best lower bound, from summed values alone, and so the same at every member. */
final class Certificate {
    /** Covers floating-point rounding in the sums behind the two bounds. */
    private static final double ROUNDING = 1e-12;

    private static final double CLOSE = 0.05;
    private static final int MIX_EVERY = 3;

    private final double c;
    private final DualHistory history;
    private double[] best;
    private Bounds bounds;
    private int rounds;

    Certificate(double c, double[] best, Bounds bounds, long historyValues) {
        this.c = c;
        this.best = best;
        this.bounds = bounds;
        this.history = new DualHistory(best.length, historyValues);
    }

    /** Takes the pooled {@link Margins#losses}, each off by {@code error} at most. */
    void offerClassifiers(double[] z, double[] average, double[] losses, double error) {
        for (int k = 0; k < losses.length; k++) {
            double[] v = k < losses.length / 2 ? z : average;
            double stretch = Margins.stretch(k);
            double loss = losses[k] + error;
            double objective = stretch * stretch * Simd.squares(v, 0, v.length - 1) / 2 + c * loss;
            if (objective < bounds.upper()) {
                best = new double[v.length];
                Simd.add(best, stretch, v);
                bounds = new Bounds(bounds.lower(), objective, loss);
            }
        }
    }

    /** Each of the pooled class sums is off by {@code error} at most. */
    void offerClassSums(double[] totals, double error) {
        raise(DualBound.of(totals, error));
        history.add(totals);
        if (++rounds % MIX_EVERY == 0 || bounds.gap() < CLOSE) {
            raise(DualBound.of(history.mix(), error));
        }
    }

    double[] best() {
        return best;
    }

    Bounds bounds() {
        return bounds;
    }

    private void raise(double bound) {
        double lower = bound * (1 - ROUNDING);
        if (lower > bounds.lower()) {
            bounds = new Bounds(lower, bounds.upper(), bounds.loss());
        }
    }
}
