package org.entente.federation.plan.evaluation;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.svm.linear.Row;
import org.entente.svm.linear.Rows;
import org.entente.svm.model.Decision;
import org.entente.svm.model.Target;
import org.jspecify.annotations.Nullable;

/**
 * Chooses C by cross-validation over all members' rows. Within a fold C rises, and each run starts from the last. One
 * sum at the end gives, by class, the rows predicted rightly at each C.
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

    /** Tries every candidate. In {@code classes}, a row that is held back or has no label is −1. */
    public Flow<Result> run(Rows rows, Target target, int[] classes, Trainer trainer) {
        Search search = new Search(this, rows, target, classes);
        return Flow.repeatWhile(search::open, () -> search.step(trainer))
                .then(done -> Flow.sum(Topic.EVALUATION, search.counts()))
                .map(this::choose);
    }

    private Result choose(double[][] totals) {
        List<Candidate> scored = new ArrayList<>();
        for (int at = 0; at < candidates.size(); at++) {
            scored.add(new Candidate(candidates.get(at), score(totals[at], totals[candidates.size()])));
        }
        Candidate best = scored.stream()
                .reduce((earlier, later) -> later.score > earlier.score ? later : earlier)
                .orElseThrow();
        return new Result(best.value, folds, balanced ? "balancedAccuracy" : "accuracy", scored);
    }

    private double score(double[] correct, double[] rows) {
        double right = 0;
        double all = 0;
        for (int type = 0; type < rows.length; type++) {
            double unit = balanced ? Math.max(1, rows[type]) : 1;
            right += correct[type] / unit;
            all += rows[type] / unit;
        }
        return right / Math.max(1, all);
    }

    /** One member's way through the folds and candidates. */
    private static final class Search {
        private final CrossValidation plan;
        private final Rows rows;
        private final Target target;
        private final int[] classes;
        /** By class: the rows predicted rightly at each candidate, and last all rows. */
        private final double[][] counts;

        private int runs;
        private @Nullable Snapshot warm;

        Search(CrossValidation plan, Rows rows, Target target, int[] classes) {
            this.plan = plan;
            this.rows = rows;
            this.target = target;
            this.classes = classes;
            counts = new double[plan.candidates.size() + 1][target.classes().size()];
            Arrays.stream(classes)
                    .filter(type -> type != Target.NONE)
                    .forEach(type -> counts[counts.length - 1][type]++);
        }

        boolean open() {
            return runs < plan.folds * plan.candidates.size();
        }

        Flow<Integer> step(Trainer trainer) {
            int fold = runs / plan.candidates.size();
            int candidate = runs % plan.candidates.size();
            int[] training = new int[classes.length];
            Arrays.setAll(training, row -> inFold(row, fold) ? Target.NONE : classes[row]);
            return trainer.train(plan.candidates.get(candidate), training, candidate == 0 ? null : warm)
                    .map(fit -> {
                        warm = fit.state();
                        judge(fit.classifiers(), fold, counts[candidate]);
                        return ++runs;
                    });
        }

        Term[] counts() {
            return Arrays.stream(counts)
                    .map(vector -> new Term(Precision.COUNT, vector))
                    .toArray(Term[]::new);
        }

        private boolean inFold(int row, int fold) {
            return classes[row] != Target.NONE && plan.holdout.fold(row, plan.folds) == fold;
        }

        private void judge(List<double[]> classifiers, int fold, double[] correct) {
            Decision decision = new Decision(target);
            double[] scores = new double[classifiers.size()];
            Row view = rows.view();
            for (int row = 0; row < classes.length; row++) {
                if (inFold(row, fold)) {
                    Row here = view.at(row);
                    Arrays.setAll(scores, k -> here.dot(classifiers.get(k)));
                    correct[classes[row]] += decision.label(scores) == classes[row] ? 1 : 0;
                }
            }
        }
    }
}
