package org.entente.participant.session.consent;

import java.util.Locale;
import java.util.UUID;
import java.util.function.Function;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.internal.history.RowSketch;
import org.entente.federation.protocol.Notary;
import org.entente.federation.protocol.Proposal;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Status.State;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.audit.Audit;
import org.entente.participant.dataset.DatasetVersion;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.policy.Policies;
import org.entente.participant.session.run.ProposalReviewer;
import org.entente.participant.session.run.SessionActor;
import org.entente.participant.session.run.SessionRegistry;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.session.store.SessionSnapshot;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Decides whether this site takes part, and with which rows. Nothing derived from them leaves before it has. */
@Component
public final class SessionApprovals implements ProposalReviewer {
    private static final Logger log = LoggerFactory.getLogger(SessionApprovals.class);

    private final SessionRegistry sessions;
    private final Datasets datasets;
    private final SpecVetting vetting;
    private final UsedRows usedRows;
    private final Policies policies;
    private final Notary notary;
    private final Audit audit;
    private final ApplicationEventPublisher events;

    SessionApprovals(
            SessionRegistry sessions,
            Datasets datasets,
            SpecVetting vetting,
            UsedRows usedRows,
            Policies policies,
            Notary notary,
            Audit audit,
            ApplicationEventPublisher events) {
        this.sessions = sessions;
        this.datasets = datasets;
        this.vetting = vetting;
        this.usedRows = usedRows;
        this.policies = policies;
        this.notary = notary;
        this.audit = audit;
        this.events = events;
    }

    /** Proposing is this site's approval, unless its rule steward-approval says otherwise. */
    public UUID propose(SessionSpec spec) {
        vetting.checkProposal(spec);
        if (policies.demandsSteward(spec.dataset())) {
            SessionActor actor = sessions.propose(spec.terms(), null);
            review(actor);
            return actor.id();
        }
        DatasetConsent consent = DatasetConsent.to(spec.dataset());
        DatasetVersion rows = datasets.current(spec.dataset());
        RowSketch sketch = usedRows.sketch(spec, consent, rows);
        UUID id = sessions.propose(spec.terms(), consent).id();
        usedRows.remember(id, rows, sketch);
        return id;
    }

    /** Approving again with the same rows changes nothing. */
    public void approve(UUID id, Function<SessionSpec, DatasetConsent> choice) {
        SessionSnapshot session = sessions.get(id);
        DatasetConsent consent = choice.apply(session.readableSpec().orElseThrow(() -> tooLate(session, "approved")));
        if (session.dataset() == null) {
            SessionActor actor = unfinished(session, "approved");
            if (datasets.find(consent.dataset()).isEmpty()) {
                throw new ApiException(
                        ProblemType.NOT_FOUND,
                        "There is no dataset named " + consent.dataset()
                                + " here. Upload it, or approve with this site's"
                                + " own name for the data, as in {\"dataset\": \"NAME\"}.");
            }
            vetting.checkApproval(actor.status(), consent);
            DatasetVersion rows = datasets.current(consent.dataset());
            usedRows.remember(id, rows, usedRows.sketch(SessionSpec.fromJson(session.spec()), consent, rows));
            actor.approve(consent);
        }
        SessionSnapshot after = sessions.get(id);
        if (after.dataset() == null) {
            throw tooLate(after, "approved");
        }
        DatasetConsent given = sessions.inMemory(id).map(SessionActor::consent).orElse(consent);
        if (!consent.dataset().equals(after.dataset()) || !consent.equals(given)) {
            throw new ApiException(
                    ProblemType.WRONG_STATE,
                    "This site has already approved the session, with the dataset " + after.dataset() + " and the names"
                            + " given then. To use others, cancel it and propose again.");
        }
    }

    public void reject(UUID id, @Nullable String reason) {
        SessionSnapshot session = sessions.get(id);
        if (session.dataset() != null && !session.state().ended()) {
            throw new ApiException(
                    ProblemType.WRONG_STATE, "This site has already approved the session. Cancel it instead.");
        }
        stop(session, Cause.REJECTED, State.REJECTED, "session.reject", reason);
    }

    public void cancel(UUID id, @Nullable String reason) {
        stop(sessions.get(id), Cause.CANCELLED, State.CANCELLED, "session.cancel", reason);
    }

    /** Turns down a proposal that no steward could approve, and approves one from a peer that needs no approval. */
    @Override
    public void review(SessionActor actor) {
        if (!actor.awaitsApprovalHere()) {
            return;
        }
        try {
            Proposal proposal = actor.status().proposal();
            SessionSpec spec = vetting.signedSpec(proposal.terms());
            vetting.requireAllowedAtSite(spec);
            if (approvedInAdvance(proposal.proposer(), spec.dataset())) {
                approveUnlessSubtractable(actor, spec);
            }
        } catch (SessionFailure refusal) {
            sessions.stop(actor, refusal);
            return;
        } catch (RuntimeException e) {
            log.warn("The session {} could not be approved automatically, and awaits a steward.", actor.id(), e);
        }
        if (actor.awaitsApprovalHere()) {
            events.publishEvent(new ApprovalAwaited(actor.snapshot()));
        }
    }

    /** A filter could pick an earlier session's rows and one more, so such a session is left to a steward. */
    private void approveUnlessSubtractable(SessionActor actor, SessionSpec spec) {
        DatasetConsent consent = DatasetConsent.to(spec.dataset());
        vetting.requireAllowed(spec, consent);
        DatasetVersion rows = datasets.current(spec.dataset());
        RowSketch sketch = usedRows.sketch(spec, consent, rows);
        // Rows that could not be read just now cannot be compared with those of earlier sessions.
        if (sketch == null
                && rows.lake() != null
                && spec.privacy() == null
                && !DatasetFit.listed(spec.where()).isEmpty()) {
            return;
        }
        int fewest = policies.of(spec.dataset()).minRows();
        // Two proposals that arrive together must not each miss the other.
        synchronized (this) {
            if (sketch != null
                    && !DatasetFit.listed(spec.where()).isEmpty()
                    && usedRows.nearlyTheSame(actor.id(), spec.dataset(), sketch, fewest)
                            .isPresent()) {
                return;
            }
            usedRows.remember(actor.id(), rows, sketch);
        }
        actor.approve(consent);
    }

    /** This site's own proposal comes here only under steward-approval, which no list of peers overrides. */
    private boolean approvedInAdvance(String proposer, String dataset) {
        return !proposer.equals(notary.name())
                && datasets.find(dataset)
                        .filter(rows -> rows.autoApprove().contains(proposer))
                        .isPresent();
    }

    private void stop(SessionSnapshot session, Cause cause, State end, String action, @Nullable String reason) {
        if (session.state() == end) {
            return;
        }
        String verb = end.name().toLowerCase(Locale.ROOT);
        SessionActor actor = unfinished(session, verb);
        String detail = notary.name() + " " + verb + " the session" + (reason == null ? "." : ": " + reason);
        audit.record(action, session.id().toString(), detail);
        sessions.stop(actor, new SessionFailure(cause, detail));
        SessionSnapshot after = sessions.get(session.id());
        if (after.state() != end) {
            throw tooLate(after, verb);
        }
    }

    private SessionActor unfinished(SessionSnapshot session, String verb) {
        return sessions.inMemory(session.id())
                .filter(actor -> !session.state().ended())
                .orElseThrow(() -> tooLate(session, verb));
    }

    private static ApiException tooLate(SessionSnapshot session, String verb) {
        Status.Ending ending = session.ending();
        return new ApiException(
                ProblemType.WRONG_STATE,
                "The session is " + session.state() + ", so it cannot be " + verb + "."
                        + (ending == null ? "" : " " + ending.detail()));
    }
}
