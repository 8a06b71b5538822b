package org.entente.participant.model;

import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(description = "A model, without its weights.")
record ModelSummary(
        @Schema(description = "The same at every member of the session.", example = ModelExamples.ID)
        String id,

        @Schema(description = "The hash of the model's content.", example = ModelExamples.SHA256)
        String sha256,

        ModelOrigin origin,

        @Schema(description = "When this site stored it.", format = "date-time")
        String createdAt,

        @Schema(description = "The column that it predicts.", example = "disease")
        String label,

        @Schema(description = "The session that trained it here.", example = ModelExamples.SESSION) @Nullable
        String session,

        @Schema(description = "Counts an online session's models.", example = "1") @Nullable
        Integer version,

        @Schema(description = "This site's dataset that went into it.", example = "heart") @Nullable
        String dataset,

        @Schema(description = "Its session's name, if that had one.", example = "Heart disease, all wards") @Nullable
        String name,

        @ArraySchema(
                arraySchema =
                        @Schema(
                                description = "The members whose rows are in it.",
                                example = "[\"cleveland\", \"zurich\"]"))
        @Nullable
        List<String> members,

        @Schema(description = "On all members' held-back rows, if there were any.", example = "0.83") @Nullable
        Double accuracy,

        @Schema(description = "Its epsilon, if it was trained with differential privacy.", example = "1") @Nullable
        Double epsilon,

        @Schema(description = "svm, logistic, linear, poisson or cox.", example = "svm")
        String analysis) {}
