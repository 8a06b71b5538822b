package org.entente.federation.internal.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import org.entente.federation.rows.EncodedRows;
import org.entente.svm.metric.ScoredRows;
import org.entente.svm.model.Calibration;
import org.entente.svm.model.Contrast;

/** Fits Platt's sigmoids on all members' rows: one sum of class sizes, then six numbers a classifier each round. */
public final class PlattScaling {

    private static final int MOST_ROUNDS = 40;

    private final EncodedRows rows;
    private final Scoring scoring;
    private final List<SigmoidFit> fits;
    private int rounds;

    private PlattScaling(EncodedRows rows, Scoring scoring, double[] sides) {
        this.rows = rows;
        this.scoring = scoring;
        this.fits = IntStream.range(0, sides.length / 2)
                .mapToObj(k -> new SigmoidFit(sides[2 * k], sides[2 * k + 1]))
                .toList();
    }

    public static Flow<Calibration> fit(EncodedRows rows, Scoring scoring) {
        return Flow.sum(Topic.EVALUATION, rows.run(new SideSizes(scoring))[0])
                .then(sides -> new PlattScaling(rows, scoring, sides).fit());
    }

    /** Like {@link #fit}, but empty if a classifier has no row on one of its sides, which leaves nothing to fit. */
    public static Flow<Optional<Calibration>> fitIfBothSides(EncodedRows rows, Scoring scoring) {
        return Flow.sum(Topic.EVALUATION, rows.run(new SideSizes(scoring))[0])
                .then(sides -> Arrays.stream(sides).anyMatch(size -> size == 0)
                        ? Flow.done(Optional.empty())
                        : new PlattScaling(rows, scoring, sides).fit().map(Optional::of));
    }

    private Flow<Calibration> fit() {
        return Flow.repeatWhile(() -> rounds < MOST_ROUNDS && fits.stream().anyMatch(SigmoidFit::open), this::round)
                .map(done -> new Calibration(fits.stream().map(SigmoidFit::best).toList()));
    }

    private Flow<Integer> round() {
        return Flow.sum(Topic.EVALUATION, rows.run(new SigmoidSums(scoring, fits))[0])
                .map(totals -> {
                    for (int k = 0; k < fits.size(); k++) {
                        if (fits.get(k).open()) {
                            fits.get(k).accept(totals, SigmoidFit.SUMS * k);
                        }
                    }
                    return ++rounds;
                });
    }

    /** Each classifier's positive rows and negative rows. */
    private record SideSizes(Scoring scoring) implements ScoringPass {

        @Override
        public double[][] zeros() {
            return new double[1][2 * scoring.classifiers().size()];
        }

        @Override
        public ScoredRows.Visitor into(double[][] sums) {
            List<Contrast> contrasts = scoring.target().contrasts();
            return (truth, scores) -> {
                for (int k = 0; k < scores.length; k++) {
                    int sign = contrasts.get(k).sign(truth);
                    sums[0][2 * k + (sign > 0 ? 0 : 1)] += Math.abs(sign);
                }
            };
        }
    }

    private record SigmoidSums(Scoring scoring, List<SigmoidFit> fits) implements ScoringPass {

        @Override
        public double[][] zeros() {
            return new double[1][SigmoidFit.SUMS * fits.size()];
        }

        @Override
        public ScoredRows.Visitor into(double[][] sums) {
            List<Contrast> contrasts = scoring.target().contrasts();
            return (truth, scores) -> {
                for (int k = 0; k < scores.length; k++) {
                    int sign = contrasts.get(k).sign(truth);
                    if (sign != 0 && fits.get(k).open()) {
                        fits.get(k).add(scores[k], sign > 0, sums[0], SigmoidFit.SUMS * k);
                    }
                }
            };
        }
    }
}
