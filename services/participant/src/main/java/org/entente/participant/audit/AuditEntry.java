package org.entente.participant.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.HexFormat;
import java.util.List;
import org.entente.svm.digest.Digests;

/** The time is kept as the text that was hashed, so that an export can be checked without parsing it. */
@Schema(description = "One thing that was done at this participant.")
record AuditEntry(
        @Schema(description = "Its place in the log, from 1.", example = "42")
        long sequence,

        @Schema(description = "When, in UTC.", format = "date-time", example = "2026-03-01T09:30:00.125Z")
        String time,

        @Schema(
                description = "Who: token:NAME, oidc:SUBJECT, peer:NAME, shell:USER, anonymous or system.",
                example = "token:admin")
        String actor,

        @Schema(description = "What was done.", example = "token.create")
        String action,

        @Schema(description = "What it was done to.", example = "prometheus")
        String subject,

        @Schema(description = "The particulars.", example = "roles: metrics")
        String detail,

        @Schema(description = "The hash of the entry before.", example = AuditEntry.EXAMPLE_HASH)
        String previous,

        @Schema(description = "SHA-256 over all the other fields.", example = AuditEntry.EXAMPLE_HASH)
        String hash) {

    static final String EXAMPLE_HASH = "5d0c1b6f0e6f4a7c9a3e8b2d7c41f09e6b5a48d3c2e1f07a9b8c6d5e4f3a2b10";
    static final String FORMAT = "entente-audit-1";

    static AuditEntry after(ChainHead head, String time, String actor, String action, String subject, String detail) {
        long sequence = head.sequence() + 1;
        String hash = new AuditEntry(sequence, time, actor, action, subject, detail, head.hash(), "").computeHash();
        return new AuditEntry(sequence, time, actor, action, subject, detail, head.hash(), hash);
    }

    /** Each field goes in as a netstring, so that no text can move from one field to the next. */
    String computeHash() {
        var text = new StringBuilder();
        for (String field : List.of(FORMAT, Long.toString(sequence), time, actor, action, subject, detail, previous)) {
            text.append(field.getBytes(UTF_8).length).append(':').append(field).append(',');
        }
        return HexFormat.of().formatHex(Digests.sha256().digest(text.toString().getBytes(UTF_8)));
    }

    ChainHead head() {
        return new ChainHead(sequence, hash);
    }
}
