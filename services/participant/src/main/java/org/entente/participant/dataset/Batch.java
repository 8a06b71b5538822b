package org.entente.participant.dataset;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.entente.participant.dataset.Dataset.ReadGuess;

@Schema(description = "Rows that came in together. A dataset's upload is its first batch.")
record Batch(
        @Schema(description = "Deletes the batch again.", example = "7b0f6c1e-52a4-4d0e-9a57-3f1c2d8e6b90")
        String id,

        @Schema(description = "When it came.", example = "2030-01-01T00:00:00Z")
        Instant createdAt,

        @Schema(description = "Its rows.", example = "25") int rows,

        @Schema(description = "What the reader decided by itself.")
        List<ReadGuess> guesses,

        @Schema(description = "What deserves a look.", example = "[]")
        List<String> warnings) {}
