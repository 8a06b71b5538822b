package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.internal.blur.SecretNoise;
import org.entente.federation.rows.ClassifierRows;
import org.entente.svm.linear.Band;

/** The survey for a penalty with nothing off its diagonal. Such a penalty is rough anyway, so it can take much blur. */
final class DiagonalSurvey implements MomentDisclosureGuard.Survey {
    private static final double[] NONE = {};
    private static final double SQUARES_BLUR = 0.2;

    /** To either side, which blurs a mean's square about as much as the other squares. */
    private static final double MEAN_BLUR = 0.1;

    private final Term diagonal;
    private final List<Term> firstMoments;
    private double[] summedDiagonal = NONE;
    private double[] summedFirstMoments = NONE;

    private DiagonalSurvey(Term diagonal, List<Term> firstMoments) {
        this.diagonal = diagonal;
        this.firstMoments = firstMoments;
    }

    static DiagonalSurvey aboutZero(ClassifierRows rows, Band band, Precision format, SecretNoise noise) {
        double[] squares = rows.run(new BandMoments.Diagonal(band));
        return new DiagonalSurvey(new Term(format, noise.scale(squares, -SQUARES_BLUR)), List.of());
    }

    /**
     * Also sums the features' means. A member blurs its weight, its means and its spreads, and makes its moments of those.
     * They are then the moments of some possible rows, so no spread about the pooled mean comes out negative.
     */
    static DiagonalSurvey aboutMeans(ClassifierRows rows, Band band, Precision format, SecretNoise noise) {
        double[][] own = rows.run(new BandMoments.FirstAndSecond(band));
        double[] sums = own[0];
        double[] squares = own[1];
        int bias = sums.length - 1;
        double weight = sums[bias];
        double[] shifts = noise.uniform(bias);
        double[] spreads = new double[bias + 1];
        Arrays.setAll(
                spreads, f -> f == bias || weight == 0 ? weight : Math.max(0, squares[f] - sums[f] * sums[f] / weight));
        double blurredWeight = noise.scale(spreads, -SQUARES_BLUR)[bias];
        for (int f = 0; f < bias && weight > 0; f++) {
            double mean = sums[f] / weight * (1 + MEAN_BLUR * shifts[f]);
            sums[f] = blurredWeight * mean;
            spreads[f] += blurredWeight * mean * mean;
        }
        sums[bias] = 0;
        return new DiagonalSurvey(new Term(format, spreads), List.of(new Term(format, sums)));
    }

    @Override
    public List<Term> terms() {
        return Stream.concat(Stream.of(diagonal), firstMoments.stream()).toList();
    }

    @Override
    public double[] ownDiagonal() {
        return diagonal.values();
    }

    @Override
    public double[] ownFirstMoments() {
        return firstMoments.isEmpty() ? NONE : firstMoments.get(0).values();
    }

    @Override
    public List<Term> review(SumTotals totals) {
        summedDiagonal = totals.of(diagonal);
        summedFirstMoments = firstMoments.isEmpty() ? NONE : totals.of(firstMoments.get(0));
        return List.of();
    }

    @Override
    public double[] summedDiagonal() {
        return summedDiagonal;
    }

    @Override
    public double[] summedFirstMoments() {
        return summedFirstMoments;
    }

    @Override
    public int[] admit(SumTotals vetoes) {
        return new int[0];
    }
}
