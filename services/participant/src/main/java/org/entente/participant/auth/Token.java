package org.entente.participant.auth;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(description = "A named token for the operator API.")
record Token(
        @Schema(description = "The audit log records its holder as token:NAME.", example = "prometheus")
        String name,

        @Schema(description = "What its holder may do.", example = "[\"metrics\"]")
        List<Role> roles,

        @Schema(description = "When it was made.", example = "2026-03-01T09:30:00Z")
        Instant createdAt,

        @Schema(description = "When it stops working, if ever.", example = "2030-01-01T00:00:00Z") @Nullable
        Instant expiresAt,

        @Schema(description = "When it was revoked, if it was.", example = "2026-06-01T16:00:00Z") @Nullable
        Instant revokedAt,

        @Schema(
                description = "The bearer token. It is shown once, when it is made; only its hash is stored.",
                example = "entente_…")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        String secret) {

    Token withSecret(@Nullable String shown) {
        return new Token(name, roles, createdAt, expiresAt, revokedAt, shown);
    }
}
