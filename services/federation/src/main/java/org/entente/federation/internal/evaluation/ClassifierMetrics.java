package org.entente.federation.internal.evaluation;

import java.util.Arrays;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.rows.EncodedRows;
import org.entente.svm.metric.Assessment;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.ScoredRows;
import org.entente.svm.model.Decision;

/** Works out a model's metrics. Members learn the summed confusion matrix and the summed histograms of scores. */
public final class ClassifierMetrics {

    private ClassifierMetrics() {}

    /** On all members' rows. */
    public static Flow<Metrics> pooled(EncodedRows rows, Scoring scoring) {
        Assessment assessment = new Assessment(scoring.target());
        return Flow.repeatWhile(assessment::open, () -> {
                    Term[] counts = Arrays.stream(rows.run(new Counts(scoring, assessment.nextCounter())))
                            .map(vector -> new Term(Precision.COUNT, vector))
                            .toArray(Term[]::new);
                    return Flow.sum(Topic.EVALUATION, counts).map(totals -> {
                        assessment.accept(totals);
                        return assessment;
                    });
                })
                .map(done -> assessment.metrics());
    }

    /** On this site's rows alone. Nothing is sent. */
    public static Metrics own(EncodedRows rows, Scoring scoring) {
        Assessment assessment = new Assessment(scoring.target());
        while (assessment.open()) {
            assessment.accept(rows.run(new Counts(scoring, assessment.nextCounter())));
        }
        return assessment.metrics();
    }

    /** How many of all members' rows are given each class. */
    public static Flow<double[]> predictedByClass(EncodedRows rows, Scoring scoring) {
        return Flow.sum(Topic.STATISTICS, new Term(Precision.COUNT, rows.run(new Predicted(scoring))[0]))
                .map(totals -> totals[0]);
    }

    private record Predicted(Scoring scoring) implements ScoringPass {

        @Override
        public double[][] zeros() {
            return new double[1][scoring.target().classes().size()];
        }

        @Override
        public ScoredRows.Visitor into(double[][] sums) {
            Decision decision = new Decision(scoring.target());
            return (truth, scores) -> sums[0][decision.label(scores)]++;
        }
    }

    private record Counts(Scoring scoring, Assessment.Counter counter) implements ScoringPass {

        @Override
        public double[][] zeros() {
            return counter.zeros();
        }

        @Override
        public ScoredRows.Visitor into(double[][] sums) {
            return counter.into(sums);
        }
    }
}
