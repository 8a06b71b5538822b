package org.entente.participant.audit;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "AuditEntry", description = "One thing that was done at this participant.")
record AuditEntryView(
        @Schema(description = "Its place in the log, from 1.", example = "42")
        long sequence,

        @Schema(description = "When, in UTC.", format = "date-time", example = "2026-03-01T09:30:00.125Z")
        String time,

        @Schema(
                description = "Who: token:NAME, oidc:SUBJECT, peer:NAME, shell:USER, anonymous or system.",
                example = "token:admin")
        String actor,

        @Schema(
                description =
                        "Only for a user of single sign-on: their name at the time, from their latest user.name entry.",
                example = "Ada Okafor")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        String actorName,

        @Schema(description = "What was done.", example = "token.create")
        String action,

        @Schema(description = "What it was done to.", example = "prometheus")
        String subject,

        @Schema(description = "The particulars.", example = "roles: metrics")
        String detail,

        @Schema(description = "The hash of the entry before.", example = AuditEntry.EXAMPLE_HASH)
        String previous,

        @Schema(description = "SHA-256 over all the other fields but actorName.", example = AuditEntry.EXAMPLE_HASH)
        String hash) {

    static AuditEntryView of(AuditEntry entry, @Nullable String actorName) {
        return new AuditEntryView(
                entry.sequence(),
                entry.time(),
                entry.actor(),
                actorName,
                entry.action(),
                entry.subject(),
                entry.detail(),
                entry.previous(),
                entry.hash());
    }
}
