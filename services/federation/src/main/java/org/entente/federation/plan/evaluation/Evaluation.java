package org.entente.federation.plan.evaluation;

import org.apiguardian.api.API;
import org.entente.federation.flow.Flow;
import org.entente.federation.internal.evaluation.ClassifierMetrics;
import org.entente.federation.internal.evaluation.Scoring;
import org.entente.federation.rows.RowSplit;
import org.entente.svm.metric.Metrics;
import org.entente.svm.model.Model;
import org.entente.svm.table.Table;

/** Judges a model on the held-back rows of all members' tables. */
@API(status = API.Status.INTERNAL)
public final class Evaluation {

    private Evaluation() {}

    public static Flow<Metrics> of(Model model, Table table, Holdout holdout) {
        return ClassifierMetrics.pooled(
                holdout.encode(model, table), new Scoring(model.target(), model.classifiers(), RowSplit.HELD));
    }
}
