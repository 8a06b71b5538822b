package org.entente.participant.model;

import io.swagger.v3.oas.annotations.media.Schema;
import org.entente.svm.metric.Metrics;

@Schema(
        description = "Whether joining helped: on this site's held-back rows, the joint model (together) beside one"
                + " trained on this site's other rows (alone). No other member sees this.")
record LocalFigures(
        Metrics together,
        Metrics alone,

        @Schema(description = "The id of the model trained alone.", example = ModelExamples.ID)
        String aloneModel) {}
