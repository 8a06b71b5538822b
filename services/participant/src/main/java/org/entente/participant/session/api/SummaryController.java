package org.entente.participant.session.api;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.entente.federation.analysis.summary.SummaryTable;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.session.run.SessionRegistry;
import org.entente.participant.session.store.SessionSnapshot;
import org.entente.participant.session.store.SummaryStore;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = SessionController.TAG)
class SummaryController {
    private static final MediaType CSV = MediaType.valueOf("text/csv;charset=UTF-8");

    private final SessionRegistry sessions;
    private final SummaryStore summaries;

    @Schema(description = "The federation's figures, and this site's own beside them.")
    record SessionSummary(
            @Schema(description = "The federation's rows.", example = "920")
            long rows,

            @ArraySchema(arraySchema = @Schema(description = "The figures over all classes."))
            List<SummaryTable.ColumnSummary> columns,

            @ArraySchema(arraySchema = @Schema(description = "The same for each class. Empty without a label."))
            List<SummaryTable.ClassSummary> classes,

            @Schema(
                    description =
                            "The same for this site's rows alone. It was sent to nobody. Null once the dataset is erased.")
            @Nullable
            SummaryTable local) {}

    SummaryController(SessionRegistry sessions, SummaryStore summaries) {
        this.sessions = sessions;
        this.summaries = summaries;
    }

    @GetMapping("/api/v1/sessions/{id}/summary")
    @Operation(
            summary = "Show a summary",
            description =
                    "The table of a session with analysis: summary that has succeeded. With Accept: text/csv, a line for each figure.")
    @ApiResponse(
            responseCode = "200",
            description = "The table.",
            content = {
                @Content(mediaType = "application/json", schema = @Schema(implementation = SessionSummary.class)),
                @Content(mediaType = "text/csv", schema = @Schema(type = "string"))
            })
    ResponseEntity<Object> getSummary(
            @PathVariable @Parameter(description = SessionController.ID) UUID id, HttpServletRequest request) {
        SessionSnapshot session = sessions.get(id);
        SummaryTable pooled = summaries.pooled(id).orElseThrow(() -> noSummary(session));
        SummaryTable own = summaries.own(id).orElse(null);
        return wantsCsv(request)
                ? ResponseEntity.ok().contentType(CSV).body(SummaryCsv.of(pooled, own))
                : ResponseEntity.ok(new SessionSummary(pooled.rows(), pooled.columns(), pooled.classes(), own));
    }

    private static boolean wantsCsv(HttpServletRequest request) {
        return requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT), "")
                .toLowerCase(Locale.ROOT)
                .startsWith("text/csv");
    }

    private static ApiException noSummary(SessionSnapshot session) {
        return session.readableSpec()
                        .filter(spec -> spec.analysisKind() == SessionSpec.AnalysisKind.SUMMARY)
                        .isPresent()
                ? new ApiException(
                        ProblemType.WRONG_STATE,
                        "The session is " + session.state() + ", and has a summary only once it has succeeded.")
                : new ApiException(
                        ProblemType.NOT_FOUND, "The session has no summary. Propose one with analysis: summary.");
    }
}
