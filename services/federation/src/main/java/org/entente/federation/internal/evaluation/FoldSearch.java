package org.entente.federation.internal.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.rows.EncodedRows;
import org.entente.svm.metric.ScoredRows;
import org.entente.svm.model.Decision;
import org.entente.svm.model.Target;
import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * Scores each candidate for C by cross-validation over all members' rows. Within a fold C rises, and each run starts from
 * the last. One sum at the end gives, by class, the rows predicted rightly at each C.
 */
public final class FoldSearch {

    /** One federated training, by whatever method the session uses. */
    public interface FoldTrainer {
        /** Trains without that fold. {@code warm} is the state of a run on the same rows with a smaller C. */
        Flow<FoldFit> train(double c, int asideFold, @Nullable Snapshot warm);
    }

    /** The classifiers, and the state that a later run can start from if the method has one. */
    public record FoldFit(
            List<double[]> classifiers, @Nullable Snapshot state) {}

    private final EncodedRows rows;
    private final Target target;
    private final List<Double> candidates;
    private final int folds;

    /** By class: the rows predicted rightly at each candidate, and last all rows. */
    private final double[][] counts;

    private int runs;
    private @Nullable Snapshot warm;

    /** The candidates ascend. */
    public FoldSearch(EncodedRows rows, Target target, List<Double> candidates, int folds) {
        this.rows = rows;
        this.target = target;
        this.candidates = candidates;
        this.folds = folds;
        this.counts = new double[candidates.size() + 1][target.classes().size()];
    }

    /** Each candidate's accuracy, or its balanced accuracy. */
    public Flow<double[]> run(FoldTrainer trainer, boolean balanced) {
        return Flow.repeatWhile(() -> runs < folds * candidates.size(), () -> step(trainer))
                .then(done -> Flow.sum(
                        Topic.EVALUATION,
                        Arrays.stream(counts)
                                .map(vector -> new Term(Precision.COUNT, vector))
                                .toArray(Term[]::new)))
                .map(totals -> IntStream.range(0, candidates.size())
                        .mapToDouble(at -> score(totals[at], totals[candidates.size()], balanced))
                        .toArray());
    }

    private Flow<Integer> step(FoldTrainer trainer) {
        int fold = runs / candidates.size();
        int candidate = runs % candidates.size();
        return trainer.train(candidates.get(candidate), fold, candidate == 0 ? null : warm)
                .map(fit -> {
                    warm = fit.state();
                    double[][] judged = rows.run(new RightAndAll(new Scoring(target, fit.classifiers(), fold)));
                    Simd.add(counts[candidate], 1, judged[0]);
                    if (candidate == 0) {
                        Simd.add(counts[candidates.size()], 1, judged[1]);
                    }
                    return ++runs;
                });
    }

    private static double score(double[] correct, double[] rows, boolean balanced) {
        double right = 0;
        double all = 0;
        for (int type = 0; type < rows.length; type++) {
            double unit = balanced ? Math.max(1, rows[type]) : 1;
            right += correct[type] / unit;
            all += rows[type] / unit;
        }
        return right / Math.max(1, all);
    }

    /** By class, the rows that are predicted rightly, and all rows. */
    private record RightAndAll(Scoring scoring) implements ScoringPass {

        @Override
        public double[][] zeros() {
            return new double[2][scoring.target().classes().size()];
        }

        @Override
        public ScoredRows.Visitor into(double[][] sums) {
            Decision decision = new Decision(scoring.target());
            return (truth, scores) -> {
                sums[0][truth] += decision.label(scores) == truth ? 1 : 0;
                sums[1][truth]++;
            };
        }
    }
}
