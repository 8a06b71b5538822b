package org.entente.participant.model;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Contrast;
import org.entente.svm.model.Model;
import org.entente.svm.regression.Coefficient;
import org.entente.svm.regression.FitStatistics;
import org.entente.svm.regression.RegressionMetrics;
import org.jspecify.annotations.Nullable;

@Schema(description = "What a reader needs to judge a model: small, however many features it has.")
record ModelCard(
        @Schema(description = "The model.", example = ModelExamples.ID)
        String id,

        @Schema(description = "The hash of its content.", example = ModelExamples.SHA256)
        String sha256,

        ModelOrigin origin,

        @Schema(description = "The column that it predicts.", example = "disease")
        String label,

        @Schema(description = "Of two classes, the later is positive.", example = "[\"no\", \"yes\"]")
        List<String> classes,

        @Schema(description = "The number of features, before any kernel.", example = "13")
        int features,

        @Schema(description = "svm, logistic, linear, poisson or cox.", example = "svm")
        String analysis,

        @Schema(description = "A regression's first 200.") @Nullable
        List<Coefficient> coefficients,

        @Nullable FitStatistics fit,
        @Nullable RegressionMetrics holdout,

        @Nullable Provenance provenance,
        @Nullable LocalFigures local,
        ModelIntervals intervals,

        @Schema(
                description =
                        "What its session told all members and this site, and whether its levels look like identifiers.")
        List<String> warnings,

        @Schema(
                description = "What protected the rows behind the model, and what did not.",
                example = "The files stayed at their sites.")
        String privacy,

        @Schema(
                description =
                        "For each of the first 50 classifiers. Empty with a kernel, whose weights name no column.")
        List<LargestWeights> largestWeights) {
    private static final int MOST_CLASSIFIERS = 50;
    private static final int MOST_WEIGHTS = 20;
    private static final int MOST_COEFFICIENTS = 200;

    @Schema(description = "A classifier's 20 largest weights. With standard scaling, a number's is for one deviation.")
    record LargestWeights(
            @Schema(description = "The class that a positive weight speaks for.", example = "yes")
            String positive,

            @Schema(description = "The class that it speaks against; null for the rest.", example = "no") @Nullable
            String negative,

            @Schema(description = "By falling magnitude.") List<NamedWeight> weights) {}

    @Schema(description = "One feature's weight.")
    record NamedWeight(
            @Schema(description = "The column, or the LIBSVM index.", example = "cp")
            String column,

            @Schema(description = "The level, for a text column.", example = "typical") @Nullable
            String level,

            @Schema(description = "The weight.", example = "0.52")
            double weight) {}

    static ModelCard of(StoredModel stored) {
        Model model = stored.model();
        List<Contrast> contrasts = model.target().contrasts();
        RegressionReport report = stored.report();
        int shown = model.encoding().kernel() == null
                        && stored.content().onNumbers().isEmpty()
                ? Math.min(contrasts.size(), MOST_CLASSIFIERS)
                : 0;
        return new ModelCard(
                stored.summary().id(),
                stored.summary().sha256(),
                stored.summary().origin(),
                model.target().column(),
                stored.content().classes(),
                model.encoding().features().size(),
                stored.content().analysis(),
                report == null
                        ? null
                        : report.coefficients().stream()
                                .limit(MOST_COEFFICIENTS)
                                .toList(),
                report == null ? null : report.fit(),
                report == null ? null : report.holdout(),
                stored.provenance(),
                stored.local(),
                ModelIntervals.of(stored),
                ModelWarnings.of(model.encoding(), stored.provenance(), stored.siteWarnings()),
                privacy(stored),
                IntStream.range(0, shown)
                        .mapToObj(k -> largest(
                                model, contrasts.get(k), model.classifiers().get(k)))
                        .toList());
    }

    private static String privacy(StoredModel stored) {
        Provenance provenance = stored.provenance();
        if (Models.holdsRows(stored.model())) {
            return "This model holds rows of this site, and has no privacy guarantee.";
        }
        if (provenance == null) {
            return "No privacy guarantee is known for this model. It may reveal something of the rows behind it.";
        }
        return provenance.spec().privacy() == null
                ? "The files stayed at their sites. The session had no differential privacy, so there is no guarantee:"
                        + " its sums and this model may reveal something of single rows."
                : "The files stayed at their sites. Differential privacy bounds what this model reveals of one row, if"
                        + " the members followed the protocol. A person with several rows is protected less.";
    }

    private static LargestWeights largest(Model model, Contrast contrast, double[] weights) {
        Comparator<Integer> byMagnitude = Comparator.comparingDouble(at -> Math.abs(weights[at]));
        PriorityQueue<Integer> kept = new PriorityQueue<>(byMagnitude);
        for (int at = 0; at < weights.length - 1; at++) {
            kept.add(at);
            if (kept.size() > MOST_WEIGHTS) {
                kept.remove();
            }
        }
        List<String> classes = model.target().classes();
        return new LargestWeights(
                classes.get(contrast.positive()),
                model.target().pairwise() ? classes.get(contrast.negative()) : null,
                kept.stream()
                        .sorted(byMagnitude.reversed())
                        .map(at -> named(model.encoding().features().get(at), weights[at]))
                        .toList());
    }

    private static NamedWeight named(Feature feature, double weight) {
        return new NamedWeight(feature.column(), feature instanceof Feature.Level level ? level.level() : null, weight);
    }
}
