package org.entente.federation.protocol;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Status.State;
import org.entente.federation.topology.TopologySpec;

/** This site's part in a session whose proposal it knows: from consent, through the epochs, to the end. */
final class Membership {
    private final Host host;
    private final Board board;
    private final Memory memory;
    private final Inbox inbox;
    private final Outbox outbox;
    private final VersionAgreement versions;
    private final Epochs epochs;
    private final Prober prober;
    private final Watch watch;
    private final Closing closing;
    private final Set<String> namedAsStale = new HashSet<>();
    private boolean held;

    Membership(Host host, Board board, Memory memory, Inbox inbox, Outbox outbox) {
        this.host = host;
        this.board = board;
        this.memory = memory;
        this.inbox = inbox;
        this.outbox = outbox;
        this.versions = new VersionAgreement(host, board, memory);
        this.epochs = new Epochs(host, board, memory, versions, inbox, outbox);
        this.prober = new Prober(host, board, outbox);
        this.watch = new Watch(host, board, memory, epochs);
        this.closing = new Closing(host.notary().name(), board, memory, epochs, outbox);
    }

    Closing closing() {
        return closing;
    }

    List<String> roster() {
        return memory.roster();
    }

    boolean knows(Signed proposal) {
        return board.signedProposal().says(proposal);
    }

    boolean includes(String site) {
        return board.members().contains(site);
    }

    /** Fails a new proposal that no approval could make work. */
    void vet() {
        String self = host.notary().name();
        for (String member : board.members()) {
            if (!member.equals(self) && !host.notary().trusts(member)) {
                throw new SessionFailure(
                        Cause.UNTRUSTED_MEMBER,
                        self + " does not trust the member " + member
                                + ". Add its card there with POST /api/v1/peers.");
            }
        }
        TopologySpec topology = board.terms().topology();
        if (topology != null) {
            try {
                topology.check(board.members());
            } catch (IllegalArgumentException e) {
                throw new SessionFailure(Cause.INVALID_SPEC, String.valueOf(e.getMessage()));
            }
            Layout.declared(topology, board.members());
        }
    }

    void restarted() {
        if (closing.over()) {
            closing.repeatFailure();
            return;
        }
        if (memory.epoch() > 0) {
            epochs.open(memory.roster());
        }
        outbox.gossip(board.members(), board.everything(true, null));
    }

    void approve() {
        if (memory.epoch() == 0) {
            epochs.enter();
        }
    }

    void hold(boolean hold) {
        held = hold;
        if (held && epochs.run() != null && !epochs.idle()) {
            epochs.open(memory.roster());
        }
        linksChanged();
    }

    void linksChanged() {
        prober.report(held && !epochs.idle());
    }

    void hear(String sender, Gossip gossip) {
        Board.News news = board.merge(gossip);
        outbox.gossip(
                prober.reachable().stream()
                        .filter(member -> news.relayTo().contains(member) && !member.equals(sender))
                        .toList(),
                news.gossip());
        if (!news.gossip().reaches().isEmpty()) {
            linksChanged();
        }
        if (gossip.probe()) {
            // An idle member probes nobody, yet the sender needs to know whom it can reach.
            outbox.gossip(epochs.idle() ? prober.reachable() : List.of(sender), board.everything(false, null));
        }
        Run run = epochs.run();
        if (run != null && gossip.missing() != null) {
            run.wire().resend(sender, gossip.missing());
        }
    }

    /** A frame of a step. No member can be in a later epoch's steps, since those need this site's join. */
    void receive(Frame frame) {
        Frame.Key key = frame.key();
        if (key.epoch() != memory.epoch() || !memory.roster().contains(key.sender())) {
            if (namedAsStale.add(key.sender())) {
                outbox.add(new Effect.Refuse(
                        key.sender(),
                        "a message of a stale or unknown epoch, " + key.epoch() + ", in epoch " + memory.epoch()));
            }
            return;
        }
        Run run = epochs.run();
        if ((run == null || key.step() >= run.wire().step()) && inbox.add(frame) && run != null) {
            prober.moved();
            run.advance();
        }
    }

    void compute() {
        Run run = epochs.run();
        if (run != null && run.computing()) {
            prober.moved();
            run.compute();
            byte[] result = run.result();
            if (result != null) {
                closing.agreed(result);
            }
        }
    }

    void tick(Instant now) {
        Run run = epochs.run();
        if (epochs.idle() || (run != null && run.computing())) {
            prober.moved();
        }
        linksChanged();
        prober.tick(
                now,
                allApproved(),
                watch.awaited(),
                run == null
                        ? null
                        : new Gossip.Position(memory.epoch(), run.wire().step()));
        if (allApproved()) {
            watch.check(now, prober.quiet());
        } else {
            watch.checkTrust(now);
        }
    }

    /** Acts on whatever the last event has changed. */
    void settle(Instant now) {
        if (!allApproved()) {
            versions.learnFromJoins();
            // Only a member that has seen every approval leaves another out.
            boolean all = board.joins().stream().anyMatch(join -> !join.roster().equals(board.members()));
            List<String> approved = board.members().stream()
                    .filter(member -> all
                            || board.join(member) != null
                            || memory.approved().contains(member))
                    .toList();
            memory.approved(approved, approved.size() == board.members().size());
            if (allApproved()) {
                prober.moved();
            }
        }
        closing.catchUp();
        epochs.follow();
        if (!held) {
            epochs.startIfReady();
        }
        if (!epochs.idle()) {
            prober.keepTicking(now);
        }
    }

    Status status() {
        Outcome outcome = memory.outcome();
        boolean active = outcome == null && allApproved() && !epochs.idle();
        boolean stuck = active && (held || prober.stalled());
        List<Status.Wait> waits = stuck ? watch.waitingFor(prober.quiet()) : List.of();
        State going = !allApproved() ? State.PROPOSED : waits.isEmpty() ? State.RUNNING : State.WAITING;
        return new Status(
                board.proposal(),
                outcome == null ? going : outcome.state(),
                memory.epoch(),
                memory.approved(),
                memory.roster(),
                memory.graph(),
                waits,
                active && !(stuck && !watch.cutOff().isEmpty()),
                outcome == null ? null : outcome.ending(),
                versions.agreed(),
                versions.firstVersionMembers());
    }

    private boolean allApproved() {
        return memory.approved().size() == board.members().size();
    }
}
