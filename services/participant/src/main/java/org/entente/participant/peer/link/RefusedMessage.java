package org.entente.participant.peer.link;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;

@Schema(name = "PeerRefusal", description = "Something that a peer sent and this site refused.")
public record RefusedMessage(
        @Schema(description = "When it came.", example = "2026-03-02T09:30:00Z")
        Instant at,

        @Schema(description = "Why it was refused.", example = "The frame repeats an earlier one with another body.")
        String detail) {}
