package org.entente.participant.session.store;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Schema(name = "Round", description = "Where a round brought the training.")
public record FinishedRound(
        @Schema(description = "Its place in the session's list of rounds, from 1.", example = "12")
        long sequence,

        @Schema(description = "The round. After a restart, those since the checkpoint come again.", example = "12")
        int round,

        @Schema(description = "Rises with each restart, change of members and, online, change of rows.", example = "1")
        int epoch,

        @Schema(description = "The pooled objective, in rounds that learn it.", example = "387.61") @Nullable
        Double objective,

        @Schema(description = "The proven relative distance to the optimum, if there is one.", example = "0.0021")
        @Nullable
        Double gap,

        @Schema(description = "When the round ended here.") Instant time) {}
