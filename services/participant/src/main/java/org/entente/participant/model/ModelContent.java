package org.entente.participant.model;

import java.util.List;
import java.util.Optional;
import org.entente.svm.model.Model;
import org.entente.svm.model.ModelDocument;
import org.entente.svm.regression.RegressionModel;
import org.jspecify.annotations.Nullable;

/**
 * What a model's file holds: an SVM, or a regression.
 *
 * @param model the SVM, or the regression's scorer without any site's intercept
 */
record ModelContent(Model model, @Nullable RegressionModel regression) {

    static ModelContent of(Model svm) {
        return new ModelContent(svm, null);
    }

    static ModelContent of(RegressionModel regression) {
        return new ModelContent(regression.scorer(), regression);
    }

    static ModelContent fromBytes(byte[] bytes) {
        return RegressionModel.isOne(bytes) ? of(RegressionModel.fromBytes(bytes)) : of(Model.fromBytes(bytes));
    }

    byte[] toBytes() {
        return regression == null ? model.toBytes() : regression.toBytes();
    }

    String sha256() {
        return regression == null ? model.sha256() : regression.sha256();
    }

    String analysis() {
        return regression == null ? "svm" : regression.family().spelling();
    }

    /** The regression, if it predicts a number and no class. */
    Optional<RegressionModel> onNumbers() {
        return Optional.ofNullable(regression).filter(given -> !given.classifies());
    }

    /** What scores that site's rows. */
    Model at(String site) {
        return regression == null ? model : regression.scorerAt(site);
    }

    List<String> classes() {
        return onNumbers().isPresent() ? List.of() : model.target().classes();
    }

    List<ModelDocument.ModelClassifier> classifiers() {
        return ModelDocument.classifiers(model).stream()
                .map(one -> onNumbers().isEmpty()
                        ? one
                        : new ModelDocument.ModelClassifier(null, null, one.weights(), one.bias(), null))
                .toList();
    }
}
