package org.entente.federation.plan.evaluation;

import org.apiguardian.api.API;
import org.entente.federation.flow.Flow;
import org.entente.federation.internal.evaluation.PlattScaling;
import org.entente.federation.internal.evaluation.Scoring;
import org.entente.federation.rows.RowSplit;
import org.entente.svm.model.Model;
import org.entente.svm.table.Table;

/** Fits Platt's sigmoids on all members' tables. */
@API(status = API.Status.INTERNAL)
public final class Platt {

    private Platt() {}

    /** The model with probabilities, fitted on the held-back rows, or if there are none on the training rows. */
    public static Flow<Model> calibrate(Model model, Table table, Holdout holdout) {
        var scoring = new Scoring(
                model.target(), model.classifiers(), holdout.share() == 0 ? Scoring.TRAINING : RowSplit.HELD);
        return PlattScaling.fit(holdout.encode(model, table), scoring).map(model::with);
    }
}
