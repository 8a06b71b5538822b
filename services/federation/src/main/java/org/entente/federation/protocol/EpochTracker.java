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
 * Keeps this member in the same epoch as the others, with no leader. Any member may open a higher epoch and the others
 * follow it. An epoch starts once its whole roster has joined.
 */
final class EpochTracker {
    /** Where this member stands in its newest epoch. Joining the next one leads from any phase to AWAITING_JOINS. */
    enum Phase {
        /** This site has not approved yet, or the session has ended. */
        OUTSIDE,
        /** Some of the roster have not joined, or the session queues here. */
        AWAITING_JOINS,
        /** All have joined, but the links that worked then did not connect them. Only a new epoch gets out of this. */
        DISCONNECTED,
        /** The flow computes and exchanges messages. */
        RUNNING,
        /** An online session has published this epoch's result, and waits for new rows. */
        IDLE
    }

    /**
     * The order in which all members choose between joins. The higher epoch wins. Within one epoch the smaller roster
     * wins, which is safe because a member that was left out wrongly asks to come back. Names break any tie.
     */
    private static final Comparator<JoinStatement> PRECEDENCE = Comparator.comparingInt(JoinStatement::epoch)
            .thenComparingInt(join -> -join.roster().size())
            .thenComparing(
                    JoinStatement::roster,
                    (a, b) -> a.equals(b) ? 0 : a.toString().compareTo(b.toString()));

    private final Host host;
    private final SignedStatements statements;
    private final DurableState durable;
    private final VersionAgreement versions;
    private final ReceivedFrames received;
    private final PendingEffects effects;
    private final String self;
    private @Nullable KeyPair key;
    private @Nullable JoinStatement own;
    private @Nullable FlowRunner runner;
    private boolean disconnected;

    EpochTracker(
            Host host,
            SignedStatements statements,
            DurableState durable,
            VersionAgreement versions,
            ReceivedFrames received,
            PendingEffects effects) {
        this.host = host;
        this.statements = statements;
        this.durable = durable;
        this.versions = versions;
        this.received = received;
        this.effects = effects;
        this.self = host.notary().name();
    }

    @Nullable
    FlowRunner runner() {
        return runner;
    }

    Phase phase() {
        if (key == null) {
            return Phase.OUTSIDE;
        }
        if (durable.published() == durable.epoch()) {
            return Phase.IDLE;
        }
        if (runner != null) {
            return Phase.RUNNING;
        }
        return disconnected ? Phase.DISCONNECTED : Phase.AWAITING_JOINS;
    }

    boolean in(Phase phase) {
        return phase() == phase;
    }

    /** Makes this site's first join, which is its approval. It joins the others where they are, to spare an epoch. */
    void enter() {
        join(Math.max(1, statements.highestEpoch()), statements.members());
    }

    /** Joins a new epoch, above every one that this member knows of. */
    void open(List<String> roster) {
        join(Math.max(durable.epoch(), statements.highestEpoch()) + 1, roster);
    }

    /** Drops the computation and the key of the masks, so that this epoch can never go on here. */
    void stop() {
        runner = null;
        key = null;
        received.drop(message -> message.kind().stepped());
    }

    /** Joins whichever epoch the others' joins, or a change of this site's rows, call for. */
    void follow() {
        if (own == null) {
            // A join counts as approval, so a site that has not approved follows nobody.
            return;
        }
        JoinStatement leading = leadingJoin(own);
        if (!leading.roster().contains(self)) {
            // The others took this member for lost. It asks to come back with a higher epoch that includes it.
            open(statements.members().stream()
                    .filter(member -> member.equals(self) || leading.roster().contains(member))
                    .toList());
        } else if (leading.epoch() > own.epoch() && !leading.equals(statements.join(self))) {
            // The usual case: another member has opened a higher epoch. But a leading join that is this site's own
            // dates from before it was restored from a backup. Its key is lost, so the next branch opens a new epoch.
            join(leading.epoch(), leading.roster());
        } else if (PRECEDENCE.compare(leading, own) > 0) {
            // A rival roster has won the epoch that this member is in. Nobody joins one epoch twice, since two rosters
            // could then both start it, so the winning roster gets a new epoch.
            open(leading.roster());
        } else if (statements.spoiledEpoch() >= own.epoch()) {
            // Some member has joined this epoch with two keys, so the masks would not cancel.
            open(leading.roster());
        } else if (in(Phase.IDLE) && host.rowsVersion() != own.rows()) {
            // This site has new rows. Only an idle session takes them up, so that a stream of them cannot starve it.
            open(own.roster());
        }
    }

    /** The join that this member should follow, which may be its own. */
    private JoinStatement leadingJoin(JoinStatement ownJoin) {
        return statements.members().stream()
                // A member that was left out may not interrupt the training, or a flapping link would restart it
                // forever.
                .filter(member -> !in(Phase.RUNNING) || durable.roster().contains(member))
                .map(statements::join)
                .filter(Objects::nonNull)
                // This site follows no roster that has shrunk below its policy. It consented to the full one.
                .filter(join -> join.roster().size() >= host.minMembers()
                        || join.roster().equals(statements.members()))
                .max(PRECEDENCE)
                .orElse(ownJoin);
    }

    /** The roster's members that have not joined this epoch. */
    List<String> absent() {
        return durable.roster().stream()
                .filter(member -> {
                    JoinStatement join = statements.join(member);
                    return join == null
                            || join.epoch() != durable.epoch()
                            || !join.roster().equals(durable.roster());
                })
                .toList();
    }

    void startIfReady() {
        if (!in(Phase.AWAITING_JOINS) || !absent().isEmpty()) {
            return;
        }
        int version = versions.versionOfEpoch();
        List<JoinStatement> joins = joins();
        Topology topology = EpochTopology.of(statements.terms(), durable.roster(), joins);
        disconnected = !topology.union().connected();
        if (!disconnected) {
            durable.started(topology.union());
            runner = new EpochStarter(host, statements, durable, joins, version, received, effects)
                    .start(topology, Objects.requireNonNull(key).getPrivate());
        }
    }

    /** The links that work now, among a roster of which none is absent. */
    Graph workingLinks() {
        List<String> roster = durable.roster();
        return EpochTopology.working(
                roster,
                joins(),
                roster.stream()
                        .map(member -> statements.reach(member).unreachable())
                        .toList());
    }

    private List<JoinStatement> joins() {
        return durable.roster().stream()
                .map(member -> Objects.requireNonNull(statements.join(member)))
                .toList();
    }

    private void join(int epoch, List<String> roster) {
        stop();
        disconnected = false;
        VersionOffer offer = versions.offer();
        // Stored before it is sent, so that no restart can join the same epoch again.
        durable.join(epoch, roster);
        effects.add(new Effect.Abandon(epoch));
        key = Masks.newKeyPair(host.random());
        own = new JoinStatement(
                epoch,
                roster,
                key.getPublic().getEncoded(),
                host.listens(),
                statements.members().stream()
                        .filter(member ->
                                !member.equals(self) && !host.link(member).up())
                        .toList(),
                host.minMembers(),
                host.rowsVersion(),
                host.checkpoints(),
                durable.prepared(),
                durable.published(),
                offer);
        effects.gossip(statements.members(), statements.post(own));
    }
}
