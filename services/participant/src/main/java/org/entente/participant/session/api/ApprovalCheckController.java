package org.entente.participant.session.api;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.UUID;
import org.entente.federation.policy.DisclosureStatement;
import org.entente.federation.protocol.Notary;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.policy.Policies;
import org.entente.participant.session.consent.ProposedColumns;
import org.entente.participant.session.consent.ProposerComparison;
import org.entente.participant.session.consent.SiteStatements;
import org.entente.participant.session.run.SessionRegistry;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.session.store.SessionSnapshot;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = SessionController.TAG)
class ApprovalCheckController {
    private final SessionRegistry sessions;
    private final SiteStatements statements;
    private final ProposedColumns columns;
    private final Policies policies;
    private final String self;

    @Schema(description = "What would come of an approval. Only this site's own people see it.")
    record ApprovalCheck(
            @ArraySchema(
                    arraySchema =
                            @Schema(
                                    description =
                                            "Why the approval would be refused. Empty if this site's rows allow it."))
            List<String> problems,

            @Schema(
                    description = "The rule of this site's that forbids the spec, if one does.",
                    example = "zurich refuses by its rule min-members: …")
            @Nullable
            String refusal,

            DisclosureStatement statement,
            ProposerComparison comparison) {}

    ApprovalCheckController(
            SessionRegistry sessions,
            SiteStatements statements,
            ProposedColumns columns,
            Policies policies,
            Notary notary) {
        this.sessions = sessions;
        this.statements = statements;
        this.columns = columns;
        this.policies = policies;
        this.self = notary.name();
    }

    @PostMapping("/api/v1/sessions/{id}/check")
    @Operation(
            summary = "Try an approval without giving it",
            description =
                    "Holds the spec against the dataset, renamings and released columns given, and asks the proposer for its columns. Nothing of this site's is sent.")
    ApprovalCheck checkApproval(
            @PathVariable @Parameter(description = SessionController.ID) UUID id,
            @RequestBody(required = false) @Nullable ApprovalRequest approval) {
        SessionSnapshot session = sessions.get(id);
        if (session.dataset() != null || session.state().ended()) {
            throw new ApiException(
                    ProblemType.WRONG_STATE,
                    "The session does not await this site's approval. Read its disclosure instead.");
        }
        SessionSpec spec = SessionSpec.fromJson(session.spec());
        DatasetConsent consent =
                requireNonNullElse(approval, ApprovalRequest.AS_PROPOSED).consent(spec);
        ProposerComparison comparison = columns.compare(session, spec, consent);
        SiteStatements.ReviewedStatement reviewed = statements.of(session, spec, consent);
        return new ApprovalCheck(
                reviewed.problems(),
                policies.of(consent.dataset()).refusal(self, spec).orElse(null),
                reviewed.statement(),
                comparison);
    }
}
