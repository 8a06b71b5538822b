package org.entente.participant.session.consent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.policy.Policy;
import org.entente.federation.protocol.Notary;
import org.entente.federation.protocol.Proposal;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Terms;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.audit.Audit;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.policy.Ledger;
import org.entente.participant.policy.Policies;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.table.Table;
import org.springframework.stereotype.Component;

/** Holds a spec against this site's peers, datasets, policy and budget. A refusal is a {@link SessionFailure}. */
@Component
public final class SpecVetting {
    /** A proposal must fit one frame, encoded and beside the members' statements. */
    private static final int MAX_SPEC_BYTES = 256 << 10;

    private final Datasets datasets;
    private final Policies policies;
    private final Ledger ledger;
    private final Notary notary;
    private final Audit audit;

    SpecVetting(Datasets datasets, Policies policies, Ledger ledger, Notary notary, Audit audit) {
        this.datasets = datasets;
        this.policies = policies;
        this.ledger = ledger;
        this.notary = notary;
        this.audit = audit;
    }

    /** Ends the request unless this site could propose the spec. */
    public void checkProposal(SessionSpec spec) {
        answering(spec.dataset(), () -> {
            Analyses.check(spec);
            requireSendable(spec);
            requireKnown(spec.members());
            requireAllowed(spec, DatasetConsent.to(spec.dataset()));
        });
    }

    /** Ends the request unless this site could approve these terms with these rows. */
    void checkApproval(Status session, DatasetConsent consent) {
        Proposal proposal = session.proposal();
        answering(proposal.session().toString(), () -> {
            requireAllowed(signedSpec(proposal.terms()), consent);
            requireProtocol(session, policies.of(consent.dataset()));
        });
    }

    /** The protocol holds this rule too, but ends the session. Refused here, the steward can choose another dataset. */
    private void requireProtocol(Status session, Policy policy) {
        Integer agreed = session.protocol();
        if (agreed != null && agreed < policy.minProtocol()) {
            throw new SessionFailure(
                    Cause.POLICY_REFUSAL,
                    notary.name() + " refuses by its rule min-protocol: it demands version "
                            + policy.minProtocol() + ", and the session would run in version " + agreed + ". Upgrade "
                            + String.join(" and ", session.firstVersionMembers()) + " and propose again.");
        }
    }

    /** A steward reads the spec, and the protocol obeys the terms, so the two must say the same. */
    SessionSpec signedSpec(Terms terms) {
        try {
            SessionSpec spec = SessionSpec.fromJson(terms.spec());
            Analyses.check(spec);
            if (!spec.agreesWith(terms)) {
                throw new SessionFailure(
                        Cause.INVALID_SPEC,
                        "Its terms differ from its spec. Check that the sites run the same release.");
            }
            return spec;
        } catch (SessionFailure e) {
            throw new SessionFailure(e.reason(), notary.name() + " cannot accept the proposal. " + e.detail());
        }
    }

    void requireAllowedAtSite(SessionSpec spec) {
        requireAllowed(spec, policies.site());
    }

    void requireAllowed(SessionSpec spec, DatasetConsent consent) {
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
}
