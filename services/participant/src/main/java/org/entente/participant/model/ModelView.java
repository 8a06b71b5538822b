package org.entente.participant.model;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.entente.svm.model.Model;
import org.entente.svm.model.ModelDocument;
import org.entente.svm.model.Multiclass;
import org.entente.svm.regression.Coefficient;
import org.entente.svm.regression.FitStatistics;
import org.entente.svm.regression.RegressionMetrics;
import org.jspecify.annotations.Nullable;

@Schema(name = "Model", description = "A model. A classifier's score is weights · features + bias.")
record ModelView(
        @Schema(description = "The same at every member of the session.", example = ModelExamples.ID)
        String id,

        @Schema(description = "The hash of the model's content.", example = ModelExamples.SHA256)
        String sha256,

        ModelOrigin origin,

        @Schema(description = "The column that it predicts.", example = "disease")
        String label,

        @Schema(
                description = "Of two classes, the later is positive. Empty for a regression on numbers.",
                example = "[\"no\", \"yes\"]")
        List<String> classes,

        @Schema(description = "How more than two classes are decided.")
        Multiclass multiclass,

        @Schema(description = "features[i] describes weights[i]; with a kernel, they are the kernel's inputs.")
        List<ModelDocument.ModelFeature> features,

        ModelDocument.@Nullable ModelKernel kernel,

        @Schema(description = "One for two classes; else one a class, or one a pair.")
        List<ModelDocument.ModelClassifier> classifiers,

        @Schema(description = "svm, logistic, linear, poisson or cox.", example = "svm")
        String analysis,

        @Schema(description = "A regression's, in raw units. Of over 2,000 with C, the largest.") @Nullable
        List<Coefficient> coefficients,

        @Nullable FitStatistics fit,
        @Nullable RegressionMetrics holdout,

        @Nullable Provenance provenance,
        @Nullable LocalFigures local,
        ModelIntervals intervals,

        @Schema(
                description =
                        "What its session told all members and this site, and whether its levels look like identifiers.")
        List<String> warnings) {

    static ModelView of(StoredModel stored) {
        Model model = stored.model();
        RegressionReport report = stored.report();
        return new ModelView(
                stored.summary().id(),
                stored.summary().sha256(),
                stored.summary().origin(),
                model.target().column(),
                stored.content().classes(),
                model.target().multiclass(),
                ModelDocument.features(model),
                ModelDocument.ModelKernel.of(model.encoding().kernel()),
                stored.content().classifiers(),
                stored.content().analysis(),
                report == null ? null : report.coefficients(),
                report == null ? null : report.fit(),
                report == null ? null : report.holdout(),
                stored.provenance(),
                stored.local(),
                ModelIntervals.of(stored),
                ModelWarnings.of(model.encoding(), stored.provenance(), stored.siteWarnings()));
    }
}
