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
