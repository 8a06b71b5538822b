package org.entente.participant.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.policy.Policy;
import org.entente.federation.protocol.Notary;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Status.State;
import org.entente.federation.protocol.Terms;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.audit.Audit;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.policy.Ledger;
import org.entente.participant.policy.Policies;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Decides whether this site takes part, and with which rows. Nothing derived from them leaves before it has. */
@Component
final class Approvals {
    private static final Logger log = LoggerFactory.getLogger(Approvals.class);

    /** A proposal must fit one frame, encoded and beside the members' statements. */
    private static final int MAX_SPEC_BYTES = 256 << 10;

    private final Sessions sessions;
    private final Datasets datasets;
    private final Policies policies;
    private final Ledger ledger;
    private final Notary notary;
    private final Audit audit;

    Approvals(Sessions sessions, Datasets datasets, Policies policies, Ledger ledger, Notary notary, Audit audit) {
        this.sessions = sessions;
        this.datasets = datasets;
        this.policies = policies;
        this.ledger = ledger;
        this.notary = notary;
        this.audit = audit;
    }

    UUID propose(SessionSpec spec) {
        check(spec);
        return sessions.propose(spec.terms(), Consent.to(spec.dataset())).id();
    }

    /** Whether this site could propose the spec. */
    void check(SessionSpec spec) {
        answering(spec.dataset(), () -> {
            Algorithms.check(spec);
            requireSendable(spec);
            requireKnown(spec.members());
            requireAllowed(spec, Consent.to(spec.dataset()));
        });
    }

    /** Approving again with the same rows changes nothing. */
    void approve(UUID id, Function<SessionSpec, Consent> choice) {
        Standing session = sessions.get(id);
        Consent consent = choice.apply(session.readableSpec().orElseThrow(() -> tooLate(session, "approved")));
        if (session.dataset() == null) {
            Runner runner = unfinished(session, "approved");
            if (datasets.find(consent.dataset()).isEmpty()) {
                throw new ApiException(
                        ProblemType.NOT_FOUND,
                        "There is no dataset named " + consent.dataset()
                                + " here. Upload it, or approve with this site's"
                                + " own name for the data, as in {\"dataset\": \"NAME\"}.");
            }
            answering(id.toString(), () -> requireAllowed(signedSpec(runner), consent));
            runner.approve(consent);
        }
        Standing after = sessions.get(id);
        if (after.dataset() == null) {
            throw tooLate(after, "approved");
        }
        Consent given = sessions.inMemory(id).map(Runner::consent).orElse(consent);
        if (!consent.dataset().equals(after.dataset()) || !consent.equals(given)) {
            throw new ApiException(
                    ProblemType.WRONG_STATE,
                    "This site has already approved the session, with the dataset " + after.dataset() + " and the names"
                            + " given then. To use others, cancel it and propose again.");
        }
    }

    void reject(UUID id, @Nullable String reason) {
        Standing session = sessions.get(id);
        if (session.dataset() != null && !session.state().ended()) {
            throw new ApiException(
                    ProblemType.WRONG_STATE, "This site has already approved the session. Cancel it instead.");
        }
        stop(session, Cause.REJECTED, State.REJECTED, "session.reject", reason);
    }

    void cancel(UUID id, @Nullable String reason) {
        stop(sessions.get(id), Cause.CANCELLED, State.CANCELLED, "session.cancel", reason);
    }

    /** Turns down a proposal that no steward could approve, and approves one from a peer that needs no approval. */
    void review(Runner runner) {
        if (runner.consent() != null || runner.status().state().ended()) {
            return;
        }
        try {
            SessionSpec spec = signedSpec(runner);
            requireAllowed(spec, policies.site());
            if (datasets.find(spec.dataset())
                    .filter(rows -> rows.autoApprove()
                            .contains(runner.status().proposal().proposer()))
                    .isPresent()) {
                Consent consent = Consent.to(spec.dataset());
                requireAllowed(spec, consent);
                runner.approve(consent);
            }
        } catch (SessionFailure refusal) {
            sessions.stop(runner, refusal);
        } catch (RuntimeException e) {
            log.warn("The session {} could not be approved automatically, and awaits a steward.", runner.id(), e);
        }
    }

    private void stop(Standing session, Cause cause, State end, String action, @Nullable String reason) {
        if (session.state() == end) {
            return;
        }
        String verb = end.name().toLowerCase(Locale.ROOT);
        Runner runner = unfinished(session, verb);
        String detail = notary.name() + " " + verb + " the session" + (reason == null ? "." : ": " + reason);
        audit.record(action, session.id().toString(), detail);
        sessions.stop(runner, new SessionFailure(cause, detail));
        Standing after = sessions.get(session.id());
        if (after.state() != end) {
            throw tooLate(after, verb);
        }
    }

    private Runner unfinished(Standing session, String verb) {
        return sessions.inMemory(session.id())
                .filter(runner -> !session.state().ended())
                .orElseThrow(() -> tooLate(session, verb));
    }

    /** A steward reads the spec, and the protocol obeys the terms, so the two must say the same. */
    private SessionSpec signedSpec(Runner runner) {
        Terms terms = runner.status().proposal().terms();
        try {
            SessionSpec spec = SessionSpec.fromJson(terms.spec());
            Algorithms.check(spec);
            if (!spec.terms().equals(terms)) {
                throw new SessionFailure(
                        Cause.INVALID_SPEC,
                        "Its terms differ from its spec. Check that the sites run the same release.");
            }
            return spec;
        } catch (SessionFailure e) {
            throw new SessionFailure(e.reason(), notary.name() + " cannot accept the proposal. " + e.detail());
        }
    }

    private static void requireSendable(SessionSpec spec) {
        int bytes = spec.toJson().getBytes(UTF_8).length;
        if (bytes > MAX_SPEC_BYTES) {
            throw new SessionFailure(
                    Cause.LIMIT_EXCEEDED,
                    "The spec takes " + bytes + " bytes, and may take " + MAX_SPEC_BYTES + ". Shorten its lists.");
        }
    }

    private void requireKnown(List<String> members) {
        String self = notary.name();
        if (!members.contains(self)) {
            throw new SessionFailure(Cause.INVALID_SPEC, "members must include this site, " + self + ".");
        }
        for (String member : members) {
            if (!member.equals(self) && !notary.trusts(member)) {
                throw new SessionFailure(
                        Cause.UNTRUSTED_MEMBER,
                        self + " does not trust the member " + member + ". Add its card with POST /api/v1/peers.");
            }
        }
    }

    private void requireAllowed(SessionSpec spec, Consent consent) {
        Table table = datasets.current(consent.dataset()).table();
        try {
            consent.rename(table, spec);
        } catch (IllegalArgumentException e) {
            throw new ApiException(ProblemType.INVALID_REQUEST, String.valueOf(e.getMessage()));
        }
        requireAllowed(spec, policies.of(consent.dataset()));
        Privacy privacy = spec.privacy();
        if (privacy != null) {
            ledger.requireRoom(consent.dataset(), privacy.epsilon(), privacy.delta());
        }
    }

    private void requireAllowed(SessionSpec spec, Policy policy) {
        Optional<String> refusal = policy.refusal(notary.name(), spec);
        if (refusal.isPresent()) {
            throw new SessionFailure(Cause.POLICY_REFUSAL, refusal.get());
        }
    }

    /** Runs checks for a caller of the API, who gets the refusal. No other member hears of it. */
    private void answering(String subject, Runnable checks) {
        try {
            checks.run();
        } catch (SessionFailure e) {
            if (e.reason() == Cause.POLICY_REFUSAL || e.reason() == Cause.BUDGET_EXHAUSTED) {
                audit.record("policy.refuse", subject, e.detail());
            }
            throw new ApiException(ProblemType.of(e.reason()), e.detail());
        }
    }

    private static ApiException tooLate(Standing session, String verb) {
        Status.Ending ending = session.ending();
        return new ApiException(
                ProblemType.WRONG_STATE,
                "The session is " + session.state() + ", so it cannot be " + verb + "."
                        + (ending == null ? "" : " " + ending.detail()));
    }
}
