package org.entente.federation.plan.evaluation;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import org.entente.svm.metric.ScoredRows;
import org.entente.svm.model.Calibration;
import org.entente.svm.model.Contrast;
import org.entente.svm.model.Model;
import org.entente.svm.model.Predictor;
import org.entente.svm.table.Table;

/** Fits Platt's sigmoids on all members' rows: one sum of class sizes, then six numbers a classifier each round. */
public final class Platt {
    private static final int MOST_ROUNDS = 40;

    private final ScoredRows rows;
    private final List<Contrast> contrasts;
    private final List<SigmoidFit> fits;
    private int rounds;

    private Platt(ScoredRows rows, double[] sides) {
        this.rows = rows;
        contrasts = rows.target().contrasts();
        fits = IntStream.range(0, contrasts.size())
                .mapToObj(k -> new SigmoidFit(sides[2 * k], sides[2 * k + 1]))
                .toList();
    }

    /** The model with probabilities, fitted on the held-back rows, or if there are none on the training rows. */
    public static Flow<Model> calibrate(Model model, Table table, Holdout holdout) {
        ScoredRows rows =
                new ScoredRows(new Predictor(model), table, row -> holdout.share() == 0 || holdout.holds(row));
        return Flow.sum(Topic.EVALUATION, sides(rows))
                .then(sides -> new Platt(rows, sides).fit())
                .map(model::with);
    }

    /** Each classifier's positive rows and negative rows. */
    private static double[] sides(ScoredRows rows) {
        List<Contrast> contrasts = rows.target().contrasts();
        double[] sides = new double[2 * contrasts.size()];
        rows.forEach((truth, scores) -> {
            for (int k = 0; k < scores.length; k++) {
                int sign = contrasts.get(k).sign(truth);
                sides[2 * k + (sign > 0 ? 0 : 1)] += Math.abs(sign);
            }
        });
        return sides;
    }

    private Flow<Calibration> fit() {
        return Flow.repeatWhile(() -> rounds < MOST_ROUNDS && fits.stream().anyMatch(SigmoidFit::open), this::round)
                .map(done -> new Calibration(fits.stream().map(SigmoidFit::best).toList()));
    }

    private Flow<Integer> round() {
        double[] sums = new double[SigmoidFit.SUMS * fits.size()];
        rows.forEach((truth, scores) -> {
            for (int k = 0; k < scores.length; k++) {
                int sign = contrasts.get(k).sign(truth);
                if (sign != 0 && fits.get(k).open()) {
                    fits.get(k).add(scores[k], sign > 0, sums, SigmoidFit.SUMS * k);
                }
            }
        });
        return Flow.sum(Topic.EVALUATION, sums).map(totals -> {
            for (int k = 0; k < fits.size(); k++) {
                if (fits.get(k).open()) {
                    fits.get(k).accept(totals, SigmoidFit.SUMS * k);
                }
            }
            return ++rounds;
        });
    }
}
