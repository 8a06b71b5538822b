package org.entente.svm.model;

import java.util.Arrays;

/** What a row's scores, one a classifier, say of its class. For one thread. */
public final class Decision {
    /** Keeps every sigmoid off 0 and 1. */
    public static final double LARGEST_LOGIT = 30;

    /** No longer used: a probability is never moved to agree with the label. It stays for programs that name it. */
    public static final double HAIR = 1e-9;

    private final Contrast[] contrasts;
    private final boolean pairwise;
    private final double[] tally;

    public Decision(Target target) {
        contrasts = target.contrasts().toArray(Contrast[]::new);
        pairwise = target.pairwise();
        tally = new double[target.classes().size()];
    }

    /** The predicted class. Of equals, the earliest wins. */
    public int label(double[] scores) {
        if (!pairwise) {
            return highest(scores);
        }
        Arrays.fill(tally, 0);
        for (int k = 0; k < contrasts.length; k++) {
            tally[scores[k] > 0 ? contrasts[k].positive() : contrasts[k].negative()]++;
        }
        return highest(tally);
    }

    /** Writes a score a class, by which rows can be ranked: among pairs, the class's worst margin. */
    public void classScores(double[] scores, double[] out) {
        Arrays.fill(out, Double.POSITIVE_INFINITY);
        for (int k = 0; k < contrasts.length; k++) {
            Contrast contrast = contrasts[k];
            out[contrast.positive()] = Math.min(out[contrast.positive()], scores[k]);
            if (pairwise) {
                out[contrast.negative()] = Math.min(out[contrast.negative()], -scores[k]);
            }
        }
    }

    /** Writes a probability a class. They sum to 1, and that of {@link #label} need not be the highest. */
    void probabilities(Calibration calibration, double[] scores, double[] out) {
        // Pairs are coupled as by Price et al. (1994): 1/pᵢ = 1 + Σⱼ (odds of j against i).
        Arrays.fill(out, 1);
        for (int k = 0; k < contrasts.length; k++) {
            double logit = calibration.sigmoids().get(k).logit(scores[k]);
            double odds = StrictMath.exp(Math.max(-LARGEST_LOGIT, Math.min(LARGEST_LOGIT, logit)));
            out[contrasts[k].positive()] += 1 / odds;
            if (pairwise) {
                out[contrasts[k].negative()] += odds;
            }
        }
        Arrays.setAll(out, type -> 1 / out[type]);
        normalise(out);
    }

    private static void normalise(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        for (int at = 0; at < values.length; at++) {
            values[at] /= sum;
        }
    }

    private static int highest(double[] values) {
        int best = 0;
        for (int at = 1; at < values.length; at++) {
            if (values[at] > values[best]) {
                best = at;
            }
        }
        return best;
    }
}
