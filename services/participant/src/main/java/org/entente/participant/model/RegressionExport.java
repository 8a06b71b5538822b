package org.entente.participant.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.entente.svm.model.InvalidModel;
import org.entente.svm.model.Model;
import org.entente.svm.model.ModelDocument;
import org.entente.svm.regression.Family;
import org.entente.svm.regression.RegressionModel;
import org.jspecify.annotations.Nullable;

@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(
        description =
                "What makes an exported model a regression. The model's sha256 covers all of it but the report's figures.")
record RegressionExport(
        @Schema(description = "poisson: the column that multiplies the rate.", example = "years") @Nullable
        String exposure,

        @Schema(description = "cox: the column with the times.", example = "days") @Nullable
        String time,

        @Schema(description = "Empty without siteEffects.") List<RegressionModel.SiteEffect> sites,
        RegressionReport report) {

    /** The file for a regression. */
    static ModelExport of(StoredModel stored, RegressionModel model) {
        ModelContent content = stored.content();
        return new ModelExport(
                changed(ModelDocument.of(model.scorer()), model.sha256(), content.classes(), content.classifiers()),
                stored.provenance(),
                new RegressionExport(model.exposure(), model.time(), model.sites(), requireNonNull(stored.report())));
    }

    /** The regression that this and the rest of its file make, or {@link InvalidModel}. */
    RegressionModel toModel(ModelDocument given) {
        List<String> classes = given.classes();
        List<ModelDocument.ModelClassifier> classifiers = given.classifiers();
        if (report.analysis() != Family.LOGISTIC && classifiers != null) {
            List<String> standIns = RegressionModel.numberTarget("", List.of()).classes();
            classes = standIns;
            classifiers = classifiers.stream()
                    .map(one ->
                            new ModelDocument.ModelClassifier(standIns.get(1), null, one.weights(), one.bias(), null))
                    .toList();
        }
        try {
            Model scorer = changed(given, null, classes, classifiers).toModel();
            var model = new RegressionModel(report.analysis(), scorer, exposure, time, sites);
            if (given.sha256() != null && !given.sha256().equals(model.sha256())) {
                throw new InvalidModel(
                        "its content does not match its sha256, so it has changed since it was exported");
            }
            return model;
        } catch (IllegalArgumentException e) {
            throw new InvalidModel(String.valueOf(e.getMessage()));
        }
    }

    private static ModelDocument changed(
            ModelDocument from,
            @Nullable String sha256,
            @Nullable List<String> classes,
            @Nullable List<ModelDocument.ModelClassifier> classifiers) {
        return new ModelDocument(
                from.version(),
                sha256,
                from.label(),
                classes,
                from.positiveLabels(),
                from.multiclass(),
                from.indexed(),
                from.features(),
                from.indexes(),
                from.kernel(),
                classifiers);
    }
}
