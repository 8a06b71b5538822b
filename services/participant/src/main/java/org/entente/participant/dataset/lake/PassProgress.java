package org.entente.participant.dataset.lake;

import io.swagger.v3.oas.annotations.media.Schema;

@Schema(description = "How far this site's Spark cluster is in one reading of its rows.")
public record PassProgress(
        @Schema(description = "Which reading of the epoch it is, from 1.", example = "12")
        int number,

        @Schema(description = "The parts that are read.", example = "410")
        int partsDone,

        @Schema(description = "All the parts.", example = "6000")
        int parts) {}
