package org.entente.participant.model;

import java.util.List;
import org.entente.svm.encode.Encoder;
import org.entente.svm.internal.regression.ValuePredictor;
import org.entente.svm.model.Predictor;
import org.entente.svm.regression.RegressionModel;

/**
 * A model made ready to predict this site's rows.
 *
 * @param inputs tells a reader which columns are needed
 * @param warnings what holds for every prediction here
 */
record ReadyModel(ModelContent content, Predictor predictor, Encoder inputs, List<String> warnings) {

    static ReadyModel of(ModelContent content, String site) {
        var predictor = new Predictor(content.at(site));
        RegressionModel regression = content.regression();
        boolean stranger = regression != null && !regression.sites().isEmpty() && !regression.hasInterceptOf(site);
        return new ReadyModel(
                content,
                predictor,
                content.onNumbers()
                        .map(model -> new Encoder(ValuePredictor.inputs(model)))
                        .orElse(predictor.encoder()),
                stranger
                        ? List.of("The model has an intercept for each member, and none for " + site
                                + ". The mean of theirs is used.")
                        : List.of());
    }
}
