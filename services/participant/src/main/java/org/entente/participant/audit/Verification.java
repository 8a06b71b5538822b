package org.entente.participant.audit;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;

@Schema(name = "AuditVerification", description = "The outcome of checking the audit log's hash chain.")
public record Verification(
        @Schema(description = "Whether nothing was found.", example = "true")
        boolean intact,

        @Schema(description = "How many entries were checked.", example = "42")
        long entries,

        @Schema(
                description = "The newest entry, as sequence:hash. Keep it elsewhere, and give it to a later check.",
                example = "42:" + AuditEntry.EXAMPLE_HASH)
        String head,

        @Schema(description = "What was changed or removed; the first 100.", example = "[]")
        List<String> findings) {}
