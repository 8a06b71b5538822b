package org.entente.participant.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.entente.svm.metric.Metrics;
import org.jspecify.annotations.Nullable;

@Schema(
        description = "Whether joining helped: on this site's held-back rows, the joint model (together) beside one"
                + " trained on this site's other rows (alone). No other member sees this.")
record LocalFigures(
        Metrics together,
        Metrics alone,

        @Schema(description = "The id of the model trained alone.", example = ModelExamples.ID)
        String aloneModel,

        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(description = "With a group: the rows in the group of a typical one of these rows.", example = "4")
        @Nullable
        Double groupSize) {}
