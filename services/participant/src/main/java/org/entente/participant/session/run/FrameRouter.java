package org.entente.participant.session.run;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Event;
import org.entente.federation.protocol.Notary;
import org.entente.federation.protocol.Status;
import org.entente.participant.peer.FrameSink;
import org.entente.participant.peer.PeerNetwork;
import org.entente.participant.peer.Refusal;
import org.entente.participant.session.SessionLimits;
import org.entente.participant.session.store.SessionSnapshot;
import org.entente.participant.session.store.SessionStore;
import org.entente.participant.store.DataDir;
import org.springframework.stereotype.Component;

/** Lets a peer's frames through to the sessions of which it is a member, and opens those that it proposes. */
@Component
final class FrameRouter implements FrameSink {
    private final SessionRegistry sessions;
    private final ProposalReviewer reviewer;
    private final SessionStore store;
    private final TrafficCounter traffic;
    private final SessionLimits limits;
    private final Notary notary;
    private final PeerNetwork network;
    private final String self;

    FrameRouter(
            SessionRegistry sessions,
            ProposalReviewer reviewer,
            SessionStore store,
            TrafficCounter traffic,
            SessionLimits limits,
            Notary notary,
            PeerNetwork network) {
        this.notary = notary;
        this.network = network;
        this.sessions = sessions;
        this.reviewer = reviewer;
        this.store = store;
        this.traffic = traffic;
        this.limits = limits;
        this.self = notary.name();
    }

    @Override
    public void receive(Frame frame) throws Refusal {
        Optional<SessionActor> inMemory = sessions.inMemory(frame.key().session());
        if (inMemory.isPresent()) {
            deliver(inMemory.get(), frame);
            return;
        }
        // Only a frame that belongs to no step of the training can carry a proposal.
        Optional<SessionActor> opened = frame.key().kind().stepped()
                ? Optional.empty()
                : sessions.openIfNew(frame.key().session(), actor -> takeProposal(actor, frame));
        if (opened.isPresent()) {
            reviewer.review(opened.get());
        } else {
            deliverToStored(frame);
        }
    }

    @Override
    public void linkChanged(String peer) {
        sessions.unfinished().stream()
                .filter(actor -> members(actor).contains(peer))
                .forEach(actor -> actor.post(new Event.LinksChanged()));
    }

    /** A frame that is turned down is never sent again, so the session would wait for ever. */
    @Override
    public void refused(String peer, Frame frame, String detail) {
        boolean stepped = frame.key().kind().stepped();
        var why = new SessionFailure(
                causeOfRefusal(peer, stepped), self + " could not deliver a message to " + peer + ". " + detail);
        sessions.inMemory(frame.key().session())
                .filter(actor -> stepped || awaitsAnswerFrom(peer, actor.status()))
                .ifPresent(actor -> actor.post(new Event.Stop(why)));
    }

    @Override
    public void counted(String peer, Frame frame, Direction direction) {
        traffic.count(peer, frame, direction);
    }

    private Cause causeOfRefusal(String peer, boolean stepped) {
        if (!notary.trusts(peer)) {
            return Cause.UNTRUSTED_MEMBER;
        }
        // A member that refuses a step has left the training. One that refuses a proposal has no room for it.
        return stepped ? Cause.MEMBER_LOST : Cause.LIMIT_EXCEEDED;
    }

    private void deliverToStored(Frame frame) throws Refusal {
        Frame.Key key = frame.key();
        SessionSnapshot stored = sessions.find(key.session())
                .filter(session -> session.members().contains(key.sender()))
                .orElseThrow(() -> noMember(key));
        // A late step of an ended session needs no answer. Any other frame may be from a member that missed the end.
        if (stored.state().ended() && key.kind().stepped()) {
            return;
        }
        Optional<SessionActor> restored = sessions.restored(key.session());
        if (restored.isPresent()) {
            deliver(restored.get(), frame);
        }
    }

    /** The proposal is on disk before its frame is acknowledged. */
    private void takeProposal(SessionActor actor, Frame frame) throws Refusal {
        SessionActor.UnstoredProposal proposal = actor.consider(frame);
        Status status = proposal.status();
        if (status == null) {
            throw noMember(frame.key());
        }
        try {
            requireRoom(status.proposal().proposer());
            actor.accept(proposal);
        } catch (Refusal | RuntimeException e) {
            network.forget(actor.id());
            if (DataDir.isFull(e)) {
                throw new Refusal(Refusal.Reason.OVER_LIMIT, "The disk at " + self + " is full.");
            }
            throw e;
        }
    }

    private void requireRoom(String proposer) throws Refusal {
        long pending = sessions.unfinished().stream()
                .filter(actor -> actor.awaitsApprovalHere()
                        && actor.status().proposal().proposer().equals(proposer))
                .count();
        if (pending >= limits.maxPendingPerPeer()) {
            throw new Refusal(
                    Refusal.Reason.OVER_LIMIT,
                    pending + " proposals of " + proposer + " already await approval at " + self
                            + ", which is its entente.sessions.max-pending-per-peer. Cancel some, or wait for an answer.");
        }
        if (store.proposedSince(proposer, Instant.now().minus(Duration.ofHours(1))) >= limits.maxProposalsPerHour()) {
            throw new Refusal(
                    Refusal.Reason.OVER_LIMIT,
                    proposer + " has reached the entente.sessions.max-proposals-per-hour of " + self
                            + ". Propose again later.");
        }
    }

    private void deliver(SessionActor actor, Frame frame) throws Refusal {
        if (!members(actor).contains(frame.key().sender())) {
            throw noMember(frame.key());
        }
        if (!actor.offer(frame)) {
            throw new Refusal(Refusal.Reason.BUSY, self + " is computing, and has no room for more frames yet.");
        }
    }

    /** The same words whether or not the session exists, so that an outsider learns nothing. */
    private Refusal noMember(Frame.Key key) {
        return new Refusal(
                Refusal.Reason.FORBIDDEN,
                self + " has no session of this id with the member " + key.sender()
                        + ", and the frame holds no new proposal that it can verify.");
    }

    /** Any other member's gossip is also carried by the rest. */
    private boolean awaitsAnswerFrom(String peer, Status status) {
        return status.proposal().proposer().equals(self) && !status.approved().contains(peer);
    }

    private static List<String> members(SessionActor actor) {
        return actor.status().proposal().terms().members();
    }
}
