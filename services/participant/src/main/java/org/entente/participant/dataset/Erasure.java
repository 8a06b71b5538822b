package org.entente.participant.dataset;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;

@Schema(description = "What became of a deleted dataset's models.")
record Erasure(
        @Schema(description = "The dataset whose rows are gone.", example = "heart")
        String name,

        @Schema(description = "The ids of the models that it went into. All but deletedModels stay.", example = "[]")
        List<String> models,

        @Schema(
                description = "Those that went with it, since they held its rows: the models of sharedPoints sessions.",
                example = "[]")
        List<String> deletedModels) {}
