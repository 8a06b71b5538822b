package org.entente.federation.plan.evaluation;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.internal.evaluation.FoldSearch;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.rows.RowSplit;
import org.entente.svm.linear.Rows;
import org.entente.svm.model.Target;

/**
 * The choice of C by cross-validation over all members' rows. {@link FoldSearch} does the training and scoring.
 *
 * @param balanced whether to judge by balanced accuracy, and not by accuracy
 */
public record CrossValidation(List<Double> candidates, int folds, boolean balanced, Holdout holdout) {

    @Schema(name = "CrossValidation", description = "How C was chosen.")
    public record Result(
            @Schema(description = "The C with the best score; of equals, the smallest.", example = "1")
            double chosen,

            @Schema(description = "The number of folds.", example = "5")
            int folds,

            @Schema(description = "accuracy, or with balanced weights balancedAccuracy.", example = "accuracy")
            String metric,

            @Schema(description = "Every C that was tried.") List<Candidate> candidates) {}

    @Schema(name = "CrossValidationCandidate", description = "One C and how it did.")
    public record Candidate(
            @Schema(description = "The value of C.", example = "1")
            double value,

            @Schema(description = "The metric over all folds.", example = "0.81")
            double score) {}

    public CrossValidation {
        candidates = candidates.stream().distinct().sorted().toList();
    }

    /** Tries every candidate on rows that are at hand. In {@code classes}, a row that is held back or has no label is −1. */
    public Flow<Result> run(Rows rows, Target target, int[] classes, Trainer trainer) {
        byte[] assigned = new byte[classes.length];
        for (int row = 0; row < assigned.length; row++) {
            assigned[row] = (byte) (classes[row] == Target.NONE ? RowSplit.LEFT_OUT : holdout.fold(row, folds));
        }
        double[] labels = Arrays.stream(classes).asDoubleStream().toArray();
        EncodedRows encoded =
                LocalRows.of(new EncodedBlock(rows, assigned, labels, new double[classes.length], new double[0]));
        FoldSearch.FoldTrainer byClasses = (c, fold, warm) -> {
            int[] training = new int[classes.length];
            Arrays.setAll(training, row -> assigned[row] == fold ? Target.NONE : classes[row]);
            return trainer.train(c, training, warm).map(fit -> new FoldSearch.FoldFit(fit.classifiers(), fit.state()));
        };
        return new FoldSearch(encoded, target, candidates, folds)
                .run(byClasses, balanced)
                .map(this::choose);
    }

    /** The choice, given each candidate's score. */
    public Result choose(double[] scores) {
        List<Candidate> scored = IntStream.range(0, scores.length)
                .mapToObj(at -> new Candidate(candidates.get(at), scores[at]))
                .toList();
        Candidate best = scored.stream()
                .reduce((earlier, later) -> later.score > earlier.score ? later : earlier)
                .orElseThrow();
        return new Result(best.value, folds, balanced ? "balancedAccuracy" : "accuracy", scored);
    }
}
