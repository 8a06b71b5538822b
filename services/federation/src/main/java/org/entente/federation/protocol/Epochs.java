package org.entente.federation.protocol;

import java.security.KeyPair;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.entente.federation.sum.Masks;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Keeps this member in the same epoch as the others, with no leader. Any member may open a higher epoch, the others
 * follow, and it runs once its whole roster has joined.
 */
final class Epochs {
    /** Of two rosters for one epoch, the smaller stands: a member left out wrongly asks to come back. */
    private static final Comparator<Join> PRECEDENCE = Comparator.comparingInt(Join::epoch)
            .thenComparingInt(join -> -join.roster().size())
            .thenComparing(
                    Join::roster, (a, b) -> a.equals(b) ? 0 : a.toString().compareTo(b.toString()));

    private final Host host;
    private final Board board;
    private final Memory memory;
    private final VersionAgreement versions;
    private final Inbox inbox;
    private final Outbox outbox;
    private final String self;
    private @Nullable KeyPair key;
    private @Nullable Join own;
    private @Nullable Run run;
    private boolean unconnected;

    Epochs(Host host, Board board, Memory memory, VersionAgreement versions, Inbox inbox, Outbox outbox) {
        this.host = host;
        this.board = board;
        this.memory = memory;
        this.versions = versions;
        this.inbox = inbox;
        this.outbox = outbox;
        this.self = host.notary().name();
    }

    @Nullable
    Run run() {
        return run;
    }

    /** Whether an online session has published this epoch's result, and has nothing to do. */
    boolean idle() {
        return memory.epoch() > 0 && memory.published() == memory.epoch();
    }

    /** Whether all have joined, but the links that worked then did not connect them. */
    boolean unconnected() {
        return unconnected;
    }

    /** The first join: this site's consent. */
    void enter() {
        join(Math.max(1, board.highestEpoch()), board.members());
    }

    void open(List<String> roster) {
        join(Math.max(memory.epoch(), board.highestEpoch()) + 1, roster);
    }

    void stop() {
        run = null;
        key = null;
        inbox.drop(message -> message.kind().stepped());
    }

    /** Joins whichever epoch the board, or a change of this site's rows, calls for. */
    void follow() {
        if (own == null) {
            return;
        }
        Join leading = board.members().stream()
                // A member that was left out cannot interrupt the training: it is paid for once.
                .filter(member -> run == null || idle() || memory.roster().contains(member))
                .map(board::join)
                .filter(Objects::nonNull)
                .filter(join -> join.roster().size() >= host.minMembers()
                        || join.roster().equals(board.members()))
                .max(PRECEDENCE)
                .orElse(own);
        if (!leading.roster().contains(self)) {
            open(board.members().stream()
                    .filter(member -> member.equals(self) || leading.roster().contains(member))
                    .toList());
        } else if (leading.epoch() > own.epoch() && !leading.equals(board.join(self))) {
            join(leading.epoch(), leading.roster());
        } else if (PRECEDENCE.compare(leading, own) > 0 || board.spoiledEpoch() >= own.epoch()) {
            open(leading.roster());
        } else if (idle() && host.rowsVersion() != own.rows()) {
            open(own.roster());
        }
    }

    /** The roster's members that have not joined this epoch. */
    List<String> absent() {
        return memory.roster().stream()
                .filter(member -> {
                    Join join = board.join(member);
                    return join == null
                            || join.epoch() != memory.epoch()
                            || !join.roster().equals(memory.roster());
                })
                .toList();
    }

    void startIfReady() {
        if (run != null || key == null || unconnected || !absent().isEmpty()) {
            return;
        }
        int version = versions.versionOfEpoch();
        List<Join> joins = joins();
        Topology topology = Layout.of(board.terms(), memory.roster(), joins);
        unconnected = !topology.union().connected();
        if (!unconnected) {
            memory.started(topology.union());
            run = new Launch(host, board, memory, joins, version, inbox, outbox).start(topology, key.getPrivate());
        }
    }

    /** The links that work now, among a roster of which none is absent. */
    Graph workingLinks() {
        List<String> roster = memory.roster();
        return Layout.working(
                roster,
                joins(),
                roster.stream().map(member -> board.reach(member).unreachable()).toList());
    }

    private List<Join> joins() {
        return memory.roster().stream()
                .map(member -> Objects.requireNonNull(board.join(member)))
                .toList();
    }

    private void join(int epoch, List<String> roster) {
        stop();
        unconnected = false;
        VersionOffer offer = versions.offer();
        memory.join(epoch, roster);
        outbox.add(new Effect.Abandon(epoch));
        key = Masks.newKeyPair(host.random());
        own = new Join(
                epoch,
                roster,
                key.getPublic().getEncoded(),
                host.listens(),
                board.members().stream()
                        .filter(member ->
                                !member.equals(self) && !host.link(member).up())
                        .toList(),
                host.minMembers(),
                host.rowsVersion(),
                host.checkpoints(),
                memory.prepared(),
                memory.published(),
                offer);
        outbox.gossip(board.members(), board.post(own));
    }
}
