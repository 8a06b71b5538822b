package org.entente.federation.protocol;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.EpochTracker.Phase;
import org.entente.federation.protocol.Status.State;
import org.entente.federation.topology.TopologySpec;

/**
 * This site's part in a session whose proposal it knows: from approval, through the epochs, to the end. Each event has
 * a method here, and {@link #settle} follows every one of them.
 */
final class MemberStateMachine {
    /** Where the session stands at this member. It decides the state that users see, and whether the session is busy. */
    private enum Stage {
        /** Some member has yet to approve, which may take days. */
        AWAITING_APPROVALS,
        /** An epoch is forming or running, and something moved within the last tick. */
        MOVING,
        /** An epoch should be running, but the session queues here, or nothing has moved for a tick. */
        STALLED,
        /** An online session waits for new rows. */
        IDLE,
        ENDED
    }

    private final Host host;
    private final SignedStatements statements;
    private final DurableState durable;
    private final ReceivedFrames received;
    private final PendingEffects effects;
    private final VersionAgreement versions;
    private final EpochTracker epochs;
    private final LinkProber prober;
    private final StallDetector stalls;
    private final SessionCloser closer;
    private final Set<String> namedAsStale = new HashSet<>();
    private boolean held;

    MemberStateMachine(
            Host host,
            SignedStatements statements,
            DurableState durable,
            ReceivedFrames received,
            PendingEffects effects) {
        this.host = host;
        this.statements = statements;
        this.durable = durable;
        this.received = received;
        this.effects = effects;
        this.versions = new VersionAgreement(host, statements, durable);
        this.epochs = new EpochTracker(host, statements, durable, versions, received, effects);
        this.prober = new LinkProber(host, statements, effects);
        this.stalls = new StallDetector(host, statements, durable, epochs);
        this.closer = new SessionCloser(host.notary().name(), statements, durable, epochs, effects);
    }

    SessionCloser closer() {
        return closer;
    }

    List<String> roster() {
        return durable.roster();
    }

    boolean knows(SignedEnvelope proposal) {
        return statements.signedProposal().says(proposal);
    }

    boolean includes(String site) {
        return statements.members().contains(site);
    }

    /** Fails a new proposal that no approval could make work. */
    void vet() {
        String self = host.notary().name();
        for (String member : statements.members()) {
            if (!member.equals(self) && !host.notary().trusts(member)) {
                throw new SessionFailure(
                        Cause.UNTRUSTED_MEMBER,
                        self + " does not trust the member " + member
                                + ". Add its card there with POST /api/v1/peers.");
            }
        }
        TopologySpec topology = statements.terms().topology();
        if (topology != null) {
            try {
                topology.check(statements.members());
            } catch (IllegalArgumentException e) {
                throw new SessionFailure(Cause.INVALID_SPEC, String.valueOf(e.getMessage()));
            }
            EpochTopology.declared(topology, statements.members());
        }
    }

    void restarted() {
        if (closer.ended()) {
            // The crash may have lost END frames that were still queued.
            closer.repeatFailure();
            return;
        }
        if (durable.epoch() > 0) {
            // The key of the masks died with the process, so the epoch that it belonged to cannot go on.
            epochs.open(durable.roster());
        }
        // Other members' statements are not stored. The probe fetches them again, or an ending that was missed.
        effects.gossip(statements.members(), statements.everything(true, null));
    }

    void approve() {
        if (durable.epoch() == 0) {
            epochs.enter();
        }
    }

    void hold(boolean hold) {
        held = hold;
        if (held && epochs.in(Phase.RUNNING)) {
            // Leaving the epoch frees its memory. The next one does not start here until the hold is lifted.
            epochs.open(durable.roster());
        }
        linksChanged();
    }

    void linksChanged() {
        // An idle session keeps nobody waiting, even while it is held.
        prober.report(held && !epochs.in(Phase.IDLE));
    }

    void hear(String sender, GossipMessage gossip) {
        SignedStatements.News news = statements.merge(gossip);
        // Statements are passed on only to members that their authors cannot reach themselves.
        effects.gossip(
                prober.reachable().stream()
                        .filter(member -> news.relayTo().contains(member) && !member.equals(sender))
                        .toList(),
                news.gossip());
        if (!news.gossip().reaches().isEmpty()) {
            // One of them may be this site's own from before a restart, which it must now replace.
            linksChanged();
        }
        if (gossip.probe()) {
            // An idle member probes nobody, yet the sender needs to know whom it can reach.
            effects.gossip(
                    epochs.in(Phase.IDLE) ? prober.reachable() : List.of(sender), statements.everything(false, null));
        }
        FlowRunner runner = epochs.runner();
        if (runner != null && gossip.missing() != null) {
            // The sender has long waited for a frame of that step, which must have been lost after its receipt.
            runner.channel().resend(sender, gossip.missing());
        }
    }

    /** A frame of a step. No member can be in a later epoch's steps, since those need this site's join. */
    void receive(Frame frame) {
        Frame.Key key = frame.key();
        if (key.epoch() != durable.epoch() || !durable.roster().contains(key.sender())) {
            // Every change of epoch leaves such frames on their way, so each sender is reported only once.
            if (namedAsStale.add(key.sender())) {
                effects.add(new Effect.Refuse(
                        key.sender(),
                        "a message of a stale or unknown epoch, " + key.epoch() + ", in epoch " + durable.epoch()));
            }
            return;
        }
        FlowRunner runner = epochs.runner();
        if (runner == null) {
            // The sender saw the last join before this member did. The frame waits for the epoch to start here.
            received.add(frame);
        } else if (key.step() >= runner.channel().step() && received.add(frame)) {
            // Neither a frame of a past step nor a repeat counts as progress.
            prober.moved();
            runner.advance();
        }
    }

    void compute() {
        FlowRunner runner = epochs.runner();
        if (runner != null && runner.computing()) {
            prober.moved();
            runner.compute();
            byte[] result = runner.result();
            if (result != null) {
                closer.agreed(result);
            }
        }
    }

    void tick(Instant now) {
        FlowRunner runner = epochs.runner();
        if (epochs.in(Phase.IDLE) || (runner != null && runner.computing())) {
            // The session is waiting for no other member, so this is no stall.
            prober.moved();
        }
        linksChanged();
        prober.tick(
                now,
                allApproved(),
                stalls.awaited(),
                runner == null
                        ? null
                        : new GossipMessage.Position(
                                durable.epoch(), runner.channel().step()));
        if (allApproved()) {
            stalls.check(now, prober.quiet());
        } else {
            stalls.checkTrust(now);
        }
    }

    /** Acts on whatever the last event has changed. */
    void settle(Instant now) {
        if (!allApproved()) {
            versions.learnFromJoins();
            countApprovals();
        }
        closer.catchUp();
        epochs.follow();
        if (!held) {
            epochs.startIfReady();
        }
        if (!epochs.in(Phase.IDLE)) {
            prober.keepTicking(now);
        }
    }

    Status status() {
        Stage stage = stage();
        FinalOutcome outcome = durable.outcome();
        List<Status.Wait> waits = stage == Stage.STALLED ? stalls.waitingFor(prober.quiet()) : List.of();
        State state = switch (stage) {
            case AWAITING_APPROVALS -> State.PROPOSED;
            case MOVING, IDLE -> State.RUNNING;
            // With nobody to name, the awaited member is most likely just computing.
            case STALLED -> waits.isEmpty() ? State.RUNNING : State.WAITING;
            case ENDED -> Objects.requireNonNull(outcome).state();
        };
        // A session that waits for an unreachable member gives its place to others. One that only queues stays busy,
        // or it would lose its place in the queue.
        boolean busy = stage == Stage.MOVING
                || (stage == Stage.STALLED && stalls.cutOff().isEmpty());
        return new Status(
                statements.proposal(),
                state,
                durable.epoch(),
                durable.approved(),
                durable.roster(),
                durable.graph(),
                waits,
                busy,
                outcome == null ? null : outcome.ending(),
                versions.agreed(),
                versions.firstVersionMembers());
    }

    private Stage stage() {
        if (closer.ended()) {
            return Stage.ENDED;
        }
        if (!allApproved()) {
            return Stage.AWAITING_APPROVALS;
        }
        if (epochs.in(Phase.IDLE)) {
            return Stage.IDLE;
        }
        return held || prober.stalled() ? Stage.STALLED : Stage.MOVING;
    }

    private void countApprovals() {
        List<String> members = statements.members();
        // Only a member that knows of every approval leaves another out, so a shrunken roster vouches for them all.
        boolean vouched =
                statements.joins().stream().anyMatch(join -> !join.roster().equals(members));
        List<String> approved = members.stream()
                .filter(member -> vouched
                        || statements.join(member) != null
                        || durable.approved().contains(member))
                .toList();
        durable.approved(approved, approved.size() == members.size());
        if (allApproved()) {
            // The time spent waiting for people does not count as a stall.
            prober.moved();
        }
    }

    private boolean allApproved() {
        return durable.allApproved(statements.members());
    }
}
