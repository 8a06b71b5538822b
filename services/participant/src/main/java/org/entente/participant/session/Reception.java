package org.entente.participant.session;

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
import org.entente.participant.store.DataDir;
import org.springframework.stereotype.Component;

/** Lets a peer's frames through to the sessions of which it is a member, and opens those that it proposes. */
@Component
final class Reception implements FrameSink {
    private final Sessions sessions;
    private final Approvals approvals;
    private final SessionStore store;
    private final Traffic traffic;
    private final SessionLimits limits;
    private final Notary notary;
    private final PeerNetwork network;
    private final String self;

    Reception(
            Sessions sessions,
            Approvals approvals,
            SessionStore store,
            Traffic traffic,
            SessionLimits limits,
            Notary notary,
            PeerNetwork network) {
        this.notary = notary;
        this.network = network;
        this.sessions = sessions;
        this.approvals = approvals;
        this.store = store;
        this.traffic = traffic;
        this.limits = limits;
        this.self = notary.name();
    }

    @Override
    public void receive(Frame frame) throws Refusal {
        Optional<Runner> inMemory = sessions.inMemory(frame.key().session());
        if (inMemory.isPresent()) {
            deliver(inMemory.get(), frame);
        } else {
            receiveSlowly(frame).ifPresent(approvals::review);
        }
    }

    @Override
    public void linkChanged(String peer) {
        sessions.unfinished().stream()
                .filter(runner -> members(runner).contains(peer))
                .forEach(runner -> runner.post(new Event.LinksChanged()));
    }

    /** A frame that is turned down is never sent again, so the session would wait for ever. */
    @Override
    public void refused(String peer, Frame frame, String detail) {
        boolean stepped = frame.key().kind().stepped();
        Cause cause =
                !notary.trusts(peer) ? Cause.UNTRUSTED_MEMBER : stepped ? Cause.MEMBER_LOST : Cause.LIMIT_EXCEEDED;
        var why = new SessionFailure(cause, self + " could not deliver a message to " + peer + ". " + detail);
        sessions.inMemory(frame.key().session())
                .filter(runner -> stepped || awaitsAnswerFrom(peer, runner.status()))
                .ifPresent(runner -> runner.post(new Event.Stop(why)));
    }

    @Override
    public void counted(String peer, Frame frame, Direction direction) {
        traffic.count(peer, frame, direction);
    }

    /** The session that the frame has opened, if it has. */
    private Optional<Runner> receiveSlowly(Frame frame) throws Refusal {
        Frame.Key key = frame.key();
        synchronized (sessions) {
            Optional<Standing> known = sessions.find(key.session());
            if (known.isEmpty() && !key.kind().stepped() && !store.deleted(key.session())) {
                return Optional.of(open(frame));
            }
            if (known.isEmpty() || !known.get().members().contains(key.sender())) {
                throw noMember(key);
            }
            boolean tooLate = known.get().state().ended() && key.kind().stepped();
            Optional<Runner> restored = tooLate ? Optional.empty() : sessions.restored(key.session());
            if (restored.isPresent()) {
                deliver(restored.get(), frame);
            }
            return Optional.empty();
        }
    }

    /** The proposal is on disk before its frame is acknowledged. */
    private Runner open(Frame frame) throws Refusal {
        Runner runner = sessions.create(frame.key().session());
        Runner.Invitation invitation = runner.consider(frame);
        Status status = invitation.status();
        if (status == null) {
            throw noMember(frame.key());
        }
        try {
            requireRoom(status.proposal().proposer());
            runner.accept(invitation);
        } catch (Refusal | RuntimeException e) {
            network.forget(runner.id());
            if (DataDir.isFull(e)) {
                throw new Refusal(Refusal.Reason.OVER_LIMIT, "The disk at " + self + " is full.");
            }
            throw e;
        }
        sessions.add(runner);
        return runner;
    }

    private void requireRoom(String proposer) throws Refusal {
        long pending = sessions.unfinished().stream()
                .filter(runner -> runner.consent() == null
                        && runner.status().proposal().proposer().equals(proposer))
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

    private void deliver(Runner runner, Frame frame) throws Refusal {
        if (!members(runner).contains(frame.key().sender())) {
            throw noMember(frame.key());
        }
        if (!runner.offer(frame)) {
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

    private static List<String> members(Runner runner) {
        return runner.status().proposal().terms().members();
    }
}
