package org.entente.federation.analysis.regression;

import java.io.Serializable;
import org.entente.svm.internal.regression.MetricSums;

/** What one row costs, as a function of its score. */
interface RowLoss extends Serializable {
    int VALUE = 0;
    int SLOPE = 1;
    int CURVATURE = 2;

    /** Writes the loss and its two derivatives by the score. {@code exposure} is 1 if the spec names none. */
    void at(double score, double label, double exposure, double[] out);

    /** The negative log-likelihood of being, or not being, of one class. */
    record Logistic(int positive) implements RowLoss {
        @Override
        public void at(double score, double label, double exposure, double[] out) {
            double sign = label == positive ? 1 : -1;
            double odds = Math.exp(-Math.abs(score));
            double smaller = odds / (1 + odds);
            boolean right = sign * score > 0;
            out[VALUE] = Math.log1p(odds) + (right ? 0 : Math.abs(score));
            out[SLOPE] = -sign * (right ? smaller : 1 - smaller);
            out[CURVATURE] = smaller * (1 - smaller);
        }
    }

    /** Half the squared residual. */
    record Squared() implements RowLoss {
        @Override
        public void at(double score, double label, double exposure, double[] out) {
            out[VALUE] = (score - label) * (score - label) / 2;
            out[SLOPE] = score - label;
            out[CURVATURE] = 1;
        }
    }

    /** Half the deviance of a count, which differs from its negative log-likelihood by a constant. */
    record Poisson() implements RowLoss {
        @Override
        public void at(double score, double label, double exposure, double[] out) {
            double expected = exposure * Math.exp(score);
            out[VALUE] = MetricSums.halfPoissonDeviance(label, expected);
            out[SLOPE] = expected - label;
            out[CURVATURE] = expected;
        }
    }
}
