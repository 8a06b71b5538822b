package org.entente.participant.session.store;

import io.swagger.v3.oas.annotations.media.Schema;
import org.entente.federation.algorithm.StopReason;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "SessionResult",
        description =
                "What the members agreed on. An online session shows its newest. A summary has none: see its own route.")
public record SessionResult(
        @Schema(
                description = "The model's id, the same at every member.",
                example = "7c1d52a4-93be-3f60-8a1c-5e0b9d47f2c8")
        String model,

        @Schema(description = "1, or in an online session a number that rises with each model.", example = "1")
        int version,

        @Schema(description = "Whether the method's own test of convergence was met.", example = "true")
        boolean converged,

        @Schema(description = "Why the training stopped.") StopReason stopReason,

        @Schema(description = "The rounds that it took.", example = "14")
        int rounds,

        @Schema(description = "The model's pooled objective. Null in a private session.", example = "387.61") @Nullable
        Double objective,

        @Schema(
                description = "The proven relative distance to the optimum. Null where nothing is proven.",
                example = "0.0008")
        @Nullable
        Double gap) {}
