package org.entente.participant.session.consent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.member.Member;
import org.entente.federation.policy.Policy;
import org.entente.federation.protocol.Notary;
import org.entente.federation.protocol.Proposal;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Terms;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.audit.Audit;
import org.entente.participant.dataset.DatasetVersion;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.dataset.lake.LakeLimits;
import org.entente.participant.peer.PeerNetwork;
import org.entente.participant.peer.trust.PeerDirectory;
import org.entente.participant.policy.Ledger;
import org.entente.participant.policy.Policies;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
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
    private final PeerDirectory peers;
    private final PeerNetwork network;
    private final SiteRehearsal rehearsal;

    SpecVetting(
            Datasets datasets,
            Policies policies,
            Ledger ledger,
            Notary notary,
            Audit audit,
            PeerDirectory peers,
            PeerNetwork network,
            SiteRehearsal rehearsal) {
        this.datasets = datasets;
        this.policies = policies;
        this.ledger = ledger;
        this.notary = notary;
        this.audit = audit;
        this.peers = peers;
        this.network = network;
        this.rehearsal = rehearsal;
    }

    /** Ends the request unless this site could propose the spec. */
    public void checkProposal(SessionSpec spec) {
        answering(spec.dataset(), () -> {
            Analyses.check(spec);
            requireSendable(spec);
            requireKnown(spec.members());
            requireReachable(spec);
            requireAllowed(spec, DatasetConsent.to(spec.dataset()));
            requireFit(spec, DatasetConsent.to(spec.dataset()));
        });
    }

    /** Ends the request unless this site could approve these terms with these rows. */
    void checkApproval(Status session, DatasetConsent consent) {
        Proposal proposal = session.proposal();
        answering(proposal.session().toString(), () -> {
            SessionSpec spec = signedSpec(proposal.terms());
            requireAllowed(spec, consent);
            requireProtocol(session, policies.of(consent.dataset()));
            requireFit(spec, consent);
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
        DatasetVersion rows = datasets.current(consent.dataset());
        SiteRehearsal.renamed(spec, consent, rows);
        if (rows.lake() != null) {
            LakeLimits.require(notary.name(), spec);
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

    /** Only for a caller of the API: the refusal quotes this site's own names and values. */
    private void requireFit(SessionSpec spec, DatasetConsent consent) {
        Member member = rehearsal.member(spec, consent, datasets.current(consent.dataset()), ProtocolVersion.NEWEST);
        List<SessionFailure> problems = new DatasetFit(member).problems();
        if (!problems.isEmpty()) {
            Cause cause = problems.get(0).reason();
            // The causes of a failed session have other statuses, but here it is the request that is at fault.
            throw new SessionFailure(
                    cause == Cause.POLICY_REFUSAL || cause == Cause.SCHEMA_MISMATCH ? cause : Cause.INVALID_SPEC,
                    problems.stream().map(SessionFailure::detail).collect(Collectors.joining(" ")));
        }
    }

    /** A link needs a peer port at one end. A member that has one, even if it is down now, can pass on what the others send. */
    private void requireReachable(SessionSpec spec) {
        String self = notary.name();
        List<String> others =
                spec.members().stream().filter(member -> !member.equals(self)).toList();
        if (!network.listens()
                && !others.isEmpty()
                && others.stream().allMatch(member -> peers.get(member).url() == null)) {
            throw new SessionFailure(
                    Cause.DISCONNECTED_TOPOLOGY,
                    "No link can carry the proposal to " + String.join(", ", others) + ": " + self
                            + " has no peer port, and no"
                            + " other member's card has a url. Give one of the members a peer port, or add a member that has one.");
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
