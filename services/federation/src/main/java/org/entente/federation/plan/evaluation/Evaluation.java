package org.entente.federation.plan.evaluation;

import java.util.Arrays;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.svm.metric.Assessment;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.ScoredRows;
import org.entente.svm.model.Model;
import org.entente.svm.model.Predictor;
import org.entente.svm.table.Table;

/** Judges a model on all members' held-back rows. They learn the summed confusion matrix and score histograms. */
public final class Evaluation {
    private Evaluation() {}

    public static Flow<Metrics> of(Model model, Table table, Holdout holdout) {
        Assessment assessment = new Assessment(new ScoredRows(new Predictor(model), table, holdout::holds));
        return Flow.repeatWhile(assessment::open, () -> pass(assessment)).map(done -> assessment.metrics());
    }

    private static Flow<Assessment> pass(Assessment assessment) {
        Term[] counts = Arrays.stream(assessment.count())
                .map(vector -> new Term(Precision.COUNT, vector))
                .toArray(Term[]::new);
        return Flow.sum(Topic.EVALUATION, counts).map(totals -> {
            assessment.accept(totals);
            return assessment;
        });
    }
}
