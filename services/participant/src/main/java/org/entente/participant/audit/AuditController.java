package org.entente.participant.audit;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.entente.participant.store.DataDir;
import org.entente.participant.web.Page;
import org.entente.participant.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/audit")
@Tag(name = "Audit", description = "Who did what, and when. The log is append-only and hash-chained.")
class AuditController {

    private final Audit audit;
    private final AuditTable table;
    private final DataDir data;

    AuditController(Audit audit, JdbcClient jdbc, DataDir data) {
        this.audit = audit;
        this.table = new AuditTable(jdbc);
        this.data = data;
    }

    @GetMapping
    @Operation(summary = "Read the audit log", description = "Newest first. A filter matches its whole field.")
    Page<AuditEntryView> listAuditEntries(
            @Parameter(description = "Only what this actor did.", example = "token:admin")
                    @RequestParam(required = false)
                    @Nullable
                    String actor,
            @Parameter(description = "Only this action.", example = "token.create")
                    @RequestParam(required = false)
                    @Nullable
                    String action,
            @Parameter(description = "Only what was done to this.", example = "prometheus")
                    @RequestParam(required = false)
                    @Nullable
                    String subject,
            Paging paging) {
        var found = table.before(paging.after(Long.MAX_VALUE), paging.limit(), actor, action, subject);
        return paging.page(found, AuditEntry::sequence)
                .map(entry -> AuditEntryView.of(
                        entry, table.nameOf(entry.actor(), entry.sequence()).orElse(null)));
    }

    @GetMapping("/export")
    @Operation(summary = "Export the audit log", description = "`entente verify-audit FILE` checks the file anywhere.")
    @ApiResponse(
            responseCode = "200",
            description = "JSON Lines: a header with the format and the head, then each entry from the first on.",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_NDJSON_VALUE,
                            schema = @Schema(type = "string", format = "binary")))
    void exportAuditLog(HttpServletResponse response) throws IOException {
        audit.record("audit.export", "audit", "");
        response.setContentType(MediaType.APPLICATION_NDJSON_VALUE);
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"audit.jsonl\"");
        AuditExport.write(table, audit.head(), response.getOutputStream());
    }

    @GetMapping("/verification")
    @Operation(summary = "Check the audit log", description = "Finds entries that were changed or removed.")
    Verification verifyAuditLog(
            @Parameter(description = "The head that an earlier check gave.", example = "42:" + AuditEntry.EXAMPLE_HASH)
                    @RequestParam(required = false)
                    @Nullable
                    String head) {
        return new ChainCheck(head).ofFolder(data.root());
    }
}
