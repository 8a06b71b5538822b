package org.entente.federation.algorithm.auto;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.TermContent;
import org.entente.svm.linear.Margins;
import org.entente.svm.simd.Simd;

/** The best classifier so far and the best lower bound, from summed values alone, and so the same at every member. */
final class GapCertificate {

    /** Covers floating-point rounding in the sums behind the two bounds. */
    private static final double ROUNDING = 1e-12;

    /** A multiple of z or of its running average, whose loss is summed. */
    record Candidate(double[] v, double stretch) {

        double[] stretched() {
            double[] stretched = new double[v.length];
            Simd.add(stretched, stretch, v);
            return stretched;
        }
    }

    private final double c;
    private double[] best;
    private ObjectiveBounds bounds;

    GapCertificate(double c, double[] best, ObjectiveBounds bounds) {
        this.c = c;
        this.best = best;
        this.bounds = bounds;
    }

    /** The classifiers of those entries of {@link StretchedLosses}. */
    static List<Candidate> candidates(double[] z, double[] average, int[] entries) {
        List<double[]> copies = List.of(z.clone(), average.clone());
        return IntStream.of(entries)
                .mapToObj(entry -> new Candidate(copies.get(entry / StretchedLosses.STRETCHES), Margins.stretch(entry)))
                .toList();
    }

    static TermContent content(List<Candidate> candidates) {
        return new TermContent.Losses(
                () -> candidates.stream().map(Candidate::stretched).toList());
    }

    /** Takes the candidates' pooled losses, each off by {@code error} at most. */
    void offer(List<Candidate> candidates, double[] losses, double error) {
        for (int k = 0; k < losses.length; k++) {
            Candidate candidate = candidates.get(k);
            double loss = losses[k] + error;
            double objective =
                    candidate.stretch * candidate.stretch * Simd.squares(candidate.v, 0, candidate.v.length - 1) / 2
                            + c * loss;
            if (objective < bounds.upper()) {
                best = candidate.stretched();
                bounds = new ObjectiveBounds(bounds.lower(), objective, loss);
            }
        }
    }

    void raise(double bound) {
        double lower = bound * (1 - ROUNDING);
        if (lower > bounds.lower()) {
            bounds = new ObjectiveBounds(lower, bounds.upper(), bounds.loss());
        }
    }

    double[] best() {
        return best;
    }

    ObjectiveBounds bounds() {
        return bounds;
    }
}
