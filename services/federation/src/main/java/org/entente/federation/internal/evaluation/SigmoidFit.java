package org.entente.federation.internal.evaluation;

import java.io.Serializable;
import org.entente.svm.model.Calibration.Sigmoid;

/**
 * Fits one sigmoid by Newton's method with backtracking (Lin, Lin and Weng 2007), from sums over rows. With
 * z = slope·score + offset it minimises Σ log(1 + eᶻ) − t·z, where Platt's targets t are (P + 1) / (P + 2) for positive
 * rows and 1 / (N + 2) for negative ones, which keeps the slope finite when the classes separate.
 */
final class SigmoidFit implements Serializable {
    /** The loss, its gradient by slope and offset, and the Hessian's three entries. */
    static final int SUMS = 6;

    private static final double RIDGE = 1e-9;
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final double TOLERANCE_A_ROW = 1e-10;
    /** A sigmoid is flat long before this, and a wilder score's square would overflow the secure sum. */
    private static final double LARGEST_SCORE = 1e6;

    private final double positives;
    private final double negatives;
    private Sigmoid best;
    private Sigmoid trial;
    private double bestLoss = Double.POSITIVE_INFINITY;
    /** The decrease that the gradient promises for the step from best to trial. */
    private double promised;

    SigmoidFit(double positives, double negatives) {
        this.positives = positives;
        this.negatives = negatives;
        best = new Sigmoid(0, StrictMath.log((positives + 1) / (negatives + 1)));
        trial = best;
    }

    Sigmoid best() {
        return best;
    }

    boolean open() {
        return Double.isInfinite(bestLoss) || promised > TOLERANCE_A_ROW * (1 + positives + negatives);
    }

    /** Adds a row's part of the sums at the point on trial. */
    void add(double score, boolean positive, double[] sums, int at) {
        double s = Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, score));
        double target = positive ? (positives + 1) / (positives + 2) : 1 / (negatives + 2);
        double z = trial.logit(s);
        double p = 1 / (1 + Math.exp(-z));
        sums[at] += Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z))) - target * z;
        sums[at + 1] += (p - target) * s;
        sums[at + 2] += p - target;
        sums[at + 3] += p * (1 - p) * s * s;
        sums[at + 4] += p * (1 - p) * s;
        sums[at + 5] += p * (1 - p);
    }

    void accept(double[] totals, int at) {
        if (totals[at] > bestLoss - SUFFICIENT_DECREASE * promised) {
            trial = new Sigmoid((best.slope() + trial.slope()) / 2, (best.offset() + trial.offset()) / 2);
            promised /= 2;
            return;
        }
        best = trial;
        bestLoss = totals[at];
        double ridge = RIDGE * (1 + totals[at + 5]);
        double bySlope = totals[at + 3] + ridge;
        double mixed = totals[at + 4];
        double byOffset = totals[at + 5] + ridge;
        double determinant = Math.max(bySlope * byOffset - mixed * mixed, ridge * ridge);
        double slopeStep = (mixed * totals[at + 2] - byOffset * totals[at + 1]) / determinant;
        double offsetStep = (mixed * totals[at + 1] - bySlope * totals[at + 2]) / determinant;
        promised = -(totals[at + 1] * slopeStep + totals[at + 2] * offsetStep);
        trial = new Sigmoid(best.slope() + slopeStep, best.offset() + offsetStep);
    }
}
