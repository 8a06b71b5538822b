package org.entente.federation.protocol;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.protocol.EpochTracker.Phase;
import org.entente.federation.protocol.Status.Wait;
import org.entente.federation.topology.Graph;

/** Finds out who holds a stalled session up, and what to do about it: wait, reroute, go on without them, or fail. */
final class StallDetector {
    /** A member that answers probes may just be computing, so it is not named at once. */
    private static final Duration NAME_THE_SILENT_AFTER = Duration.ofMinutes(1);

    private static final Duration FAIL_THE_SILENT_AFTER = Duration.ofHours(1);

    /** A refusal is borne for this long, since the two sites may be adding each other's cards at this moment. */
    private static final Duration REFUSAL_GRACE = Duration.ofSeconds(2);

    private final Host host;
    private final SignedStatements statements;
    private final DurableState durable;
    private final EpochTracker epochs;
    private final String self;
    private final Map<String, Instant> troubledSince = new HashMap<>();

    StallDetector(Host host, SignedStatements statements, DurableState durable, EpochTracker epochs) {
        this.host = host;
        this.statements = statements;
        this.durable = durable;
        this.epochs = epochs;
        this.self = host.notary().name();
    }

    /** Before all have approved: fails if a member that has yet to approve does not accept this site. */
    void checkTrust(Instant now) {
        List<String> refusing = statements.members().stream()
                .filter(member -> !member.equals(self)
                        && !durable.approved().contains(member)
                        && host.link(member).health() == Link.Health.REFUSED)
                .toList();
        List<String> overdue = overdue(refusing, REFUSAL_GRACE, now);
        if (!overdue.isEmpty()) {
            String member = overdue.get(0);
            throw new SessionFailure(
                    Cause.UNTRUSTED_MEMBER,
                    self + " and " + member + " do not accept each other: "
                            + host.link(member).error());
        }
    }

    /** The roster's members that no path of links reaches. If there are none, the awaited ones whose link is down. */
    List<Wait> cutOff() {
        List<String> alive = alive();
        List<String> lost = durable.roster().stream()
                .filter(member -> !alive.contains(member))
                .toList();
        FlowRunner runner = epochs.runner();
        return (lost.isEmpty() && runner != null ? runner.awaited() : lost)
                .stream()
                        .filter(member -> !host.link(member).up())
                        .map(member -> new Wait(member, host.link(member).error()))
                        .toList();
    }

    List<Wait> waitingFor(Duration quiet) {
        List<Wait> waits = new ArrayList<>(cutOff());
        queued().forEach(member -> waits.add(new Wait(member, "The session queues there behind older ones.")));
        if (waits.isEmpty() && quiet.compareTo(NAME_THE_SILENT_AFTER) >= 0) {
            awaited().forEach(member -> waits.add(new Wait(member, silence(member))));
        }
        return waits;
    }

    List<String> awaited() {
        FlowRunner runner = epochs.runner();
        return runner == null ? epochs.absent() : runner.awaited();
    }

    /** Called at each tick once all have approved. {@code quiet} is how long nothing has moved. */
    void check(Instant now, Duration quiet) {
        List<Wait> waits = quiet.isZero() ? List.of() : cutOff();
        Duration limit = statements.terms().waitLimit();
        List<String> overdue = overdue(waits.stream().map(Wait::member).toList(), limit, now);
        if (quiet.isZero()) {
            // The session moves, and the call above has reset every member's time of trouble.
            return;
        }
        List<String> alive = alive();
        if (canReroute()) {
            // A link has died, but others connect the roster. A new epoch takes its topology from those.
            epochs.open(durable.roster());
        } else if (!overdue.isEmpty() && statements.terms().continueWithoutLost() && !alive.containsAll(overdue)) {
            // The wait is over, the spec allows going on, and nobody reaches some overdue member.
            goOnWithout(overdue, alive);
        } else if (!overdue.isEmpty()) {
            // The spec allows no loss, or its fixed topology needs a link that stays down.
            throw lost(waits, limit);
        } else if (waits.isEmpty()
                && queued().isEmpty()
                && !leftOut()
                && quiet.compareTo(limit) > 0
                && quiet.compareTo(FAIL_THE_SILENT_AFTER) > 0) {
            // Every link works and nobody queues, yet a part never comes. A member that was left out is exempt, since
            // it only waits for the result.
            throw lost(waitingFor(quiet), quiet);
        }
    }

    /**
     * Opens an epoch without the lost members, if the rest are a majority and enough for each one's policy. Otherwise
     * this member keeps waiting and does not fail, since it cannot know whether the others went on.
     */
    private void goOnWithout(List<String> overdue, List<String> alive) {
        int demanded = alive.stream()
                .map(statements::join)
                .filter(Objects::nonNull)
                .mapToInt(JoinStatement::minMembers)
                .max()
                .orElse(0);
        if (statements.terms().allows(alive) && alive.size() >= Math.max(demanded, host.minMembers())) {
            epochs.open(statements.members().stream()
                    .filter(member ->
                            alive.contains(member) || (durable.roster().contains(member) && !overdue.contains(member)))
                    .toList());
        }
    }

    /** Whether the links that work have changed so that a new epoch would get through where this one cannot. */
    private boolean canReroute() {
        if (statements.terms().topology() != null || !epochs.absent().isEmpty()) {
            return false;
        }
        List<String> roster = durable.roster();
        Graph working = epochs.workingLinks();
        boolean blocked = epochs.in(Phase.DISCONNECTED)
                || awaited().stream().anyMatch(member -> !working.linked(roster.indexOf(self), roster.indexOf(member)));
        return blocked && working.connected() && alive().containsAll(roster);
    }

    /** The members that this one can reach, directly or through others, going by their reports of their links. */
    private List<String> alive() {
        List<String> found = new ArrayList<>(List.of(self));
        for (int i = 0; i < found.size() && found.size() < statements.members().size(); i++) {
            List<String> unreachable = statements.reach(found.get(i)).unreachable();
            statements.members().stream()
                    .filter(member -> !unreachable.contains(member) && !found.contains(member))
                    .toList()
                    .forEach(found::add);
        }
        found.sort(Comparator.comparingInt(statements.members()::indexOf));
        return found;
    }

    private List<String> queued() {
        return durable.roster().stream()
                .filter(member -> statements.reach(member).held())
                .toList();
    }

    private boolean leftOut() {
        return statements.joins().stream().anyMatch(join -> !join.roster().contains(self));
    }

    private String silence(String member) {
        JoinStatement join = statements.join(member);
        return join != null && !join.roster().contains(self)
                ? "It went on without this site, which will get the result."
                : "It answers, but has not sent its part.";
    }

    private List<String> overdue(List<String> troubled, Duration limit, Instant now) {
        troubledSince.keySet().retainAll(troubled);
        return troubled.stream()
                .filter(member -> Duration.between(troubledSince.computeIfAbsent(member, first -> now), now)
                                .compareTo(limit)
                        >= 0)
                .toList();
    }

    private SessionFailure lost(List<Wait> waits, Duration waited) {
        String who = waits.stream()
                .map(wait -> wait.member() + " (" + wait.error() + ")")
                .collect(Collectors.joining(", "));
        return new SessionFailure(
                Cause.MEMBER_LOST,
                self + " waited " + waited + " for " + who
                        + ". Propose again when it is back, or with a longer waitLimit or onMemberLoss: continue.");
    }
}
