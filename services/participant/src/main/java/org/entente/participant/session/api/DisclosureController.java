package org.entente.participant.session.api;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Topic;
import org.entente.federation.policy.DisclosureStatement;
import org.entente.federation.protocol.Notary;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.peer.FrameSink;
import org.entente.participant.policy.Policies;
import org.entente.participant.session.consent.SiteStatements;
import org.entente.participant.session.consent.SpecVetting;
import org.entente.participant.session.run.SessionRegistry;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.session.store.SessionSnapshot;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/sessions")
@Tag(name = SessionController.TAG)
class DisclosureController {
    private final SessionRegistry sessions;
    private final SpecVetting vetting;
    private final SiteStatements statements;
    private final SessionViews views;
    private final Policies policies;
    private final String self;

    @Schema(name = "SessionDisclosure", description = "What a session would send from this site, and what it has sent.")
    record SessionDisclosure(
            @Schema(description = "Null for a spec that is not valid.") @Nullable
            DisclosureStatement statement,

            @Schema(
                    description = "The rule of this site's that forbids the spec, if one does.",
                    example = "zurich refuses by its rule require-privacy: add privacy: {epsilon, delta} to the spec.")
            @Nullable
            String refusal,

            @ArraySchema(
                    arraySchema =
                            @Schema(description = "Why the session would fail with this site's rows. No peer is told."))
            List<String> problems,

            @ArraySchema(arraySchema = @Schema(description = "What has left, by kind and recipient."))
            List<SentMessages> sent,

            @Schema(description = "All of it, as entente_peer_bytes_total counts it.", example = "48210")
            long bytesSent) {}

    @Schema(name = "SentMessages", description = "The messages of one kind that this site sent to one member.")
    record SentMessages(
            @Schema(description = "The kind, as in the statement.")
            Topic topic,

            @Schema(description = "The member that took them, and may have passed them on.", example = "budapest")
            String recipient,

            @Schema(description = "Their bytes.", example = "9120")
            long bytes,

            @Schema(description = "Their frames.", example = "14")
            long messages) {}

    DisclosureController(
            SessionRegistry sessions,
            SpecVetting vetting,
            SiteStatements statements,
            SessionViews views,
            Policies policies,
            Notary notary) {
        this.sessions = sessions;
        this.vetting = vetting;
        this.statements = statements;
        this.views = views;
        this.policies = policies;
        this.self = notary.name();
    }

    @GetMapping("/{id}/disclosure")
    @Operation(
            summary = "Show what a session discloses",
            description = "The statement to read before approving, and the report of what this site has sent so far.")
    SessionDisclosure getDisclosure(
            @PathVariable @Parameter(description = SessionController.ID) UUID id,
            @RequestParam(required = false)
                    @Parameter(
                            description =
                                    "Before approval: the dataset whose rows and policy apply. Default: the spec's.",
                            example = "heart")
                    @Nullable
                    String dataset) {
        SessionSnapshot session = sessions.get(id);
        List<SentMessages> sent = views.traffic(session).entrySet().stream()
                .filter(counted -> counted.getKey().direction() == FrameSink.Direction.SENT)
                .map(counted -> new SentMessages(
                        counted.getKey().topic(),
                        counted.getKey().peer(),
                        counted.getValue().bytes(),
                        counted.getValue().messages()))
                .sorted(Comparator.comparing(SentMessages::topic).thenComparing(SentMessages::recipient))
                .toList();
        long bytes = sent.stream().mapToLong(SentMessages::bytes).sum();
        try {
            SessionSpec spec = SessionSpec.fromJson(session.spec());
            Analyses.check(spec);
            String used = requireNonNullElse(session.dataset(), requireNonNullElse(dataset, spec.dataset()));
            SiteStatements.ReviewedStatement reviewed = statements.of(session, spec, DatasetConsent.to(used));
            return new SessionDisclosure(
                    reviewed.statement(),
                    policies.of(used).refusal(self, spec).orElse(null),
                    reviewed.problems(),
                    sent,
                    bytes);
        } catch (SessionFailure invalid) {
            return new SessionDisclosure(null, null, List.of(), sent, bytes);
        }
    }

    @PostMapping("/preview")
    @Operation(
            summary = "Check a spec without proposing it",
            description =
                    "Refuses what a proposal would refuse, and otherwise states what this site would send. Nothing is sent.")
    DisclosureStatement previewSession(@RequestBody SessionSpec spec) {
        vetting.checkProposal(spec);
        return statements.preview(spec);
    }
}
