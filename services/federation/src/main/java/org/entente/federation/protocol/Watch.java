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
import org.entente.federation.protocol.Status.Wait;
import org.entente.federation.topology.Graph;

/** Finds out who holds a stalled session up, and what to do about it: wait, reroute, go on without them, or fail. */
final class Watch {
    /** A member that answers may just be computing. */
    private static final Duration NAME_THE_SILENT_AFTER = Duration.ofMinutes(1);

    private static final Duration FAIL_THE_SILENT_AFTER = Duration.ofHours(1);

    /** Two sites may be adding each other's cards at this moment. */
    private static final Duration REFUSAL_GRACE = Duration.ofSeconds(2);

    private final Host host;
    private final Board board;
    private final Memory memory;
    private final Epochs epochs;
    private final String self;
    private final Map<String, Instant> troubledSince = new HashMap<>();

    Watch(Host host, Board board, Memory memory, Epochs epochs) {
        this.host = host;
        this.board = board;
        this.memory = memory;
        this.epochs = epochs;
        this.self = host.notary().name();
    }

    /** Before all have approved: fails if a member that has yet to approve does not accept this site. */
    void checkTrust(Instant now) {
        List<String> refusing = board.members().stream()
                .filter(member -> !member.equals(self)
                        && !memory.approved().contains(member)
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

    /** The roster's members that no path of working links reaches, or else the awaited ones with a dead link. */
    List<Wait> cutOff() {
        List<String> alive = alive();
        List<String> lost = memory.roster().stream()
                .filter(member -> !alive.contains(member))
                .toList();
        Run run = epochs.run();
        return (lost.isEmpty() && run != null ? run.awaited() : lost)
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
        Run run = epochs.run();
        return run == null ? epochs.absent() : run.awaited();
    }

    /** After all have approved, at each tick. */
    void check(Instant now, Duration quiet) {
        List<Wait> waits = quiet.isZero() ? List.of() : cutOff();
        Duration limit = board.terms().waitLimit();
        List<String> overdue = overdue(waits.stream().map(Wait::member).toList(), limit, now);
        if (quiet.isZero()) {
            return;
        }
        List<String> alive = alive();
        if (canReroute()) {
            epochs.open(memory.roster());
        } else if (!overdue.isEmpty() && board.terms().continueWithoutLost() && !alive.containsAll(overdue)) {
            goOnWithout(overdue, alive);
        } else if (!overdue.isEmpty()) {
            throw lost(waits, limit);
        } else if (waits.isEmpty()
                && queued().isEmpty()
                && !leftOut()
                && quiet.compareTo(limit) > 0
                && quiet.compareTo(FAIL_THE_SILENT_AFTER) > 0) {
            throw lost(waitingFor(quiet), quiet);
        }
    }

    /** A side that is too small keeps waiting: it cannot know whether the others went on. */
    private void goOnWithout(List<String> overdue, List<String> alive) {
        int demanded = alive.stream()
                .map(board::join)
                .filter(Objects::nonNull)
                .mapToInt(Join::minMembers)
                .max()
                .orElse(0);
        if (board.terms().allows(alive) && alive.size() >= Math.max(demanded, host.minMembers())) {
            epochs.open(board.members().stream()
                    .filter(member ->
                            alive.contains(member) || (memory.roster().contains(member) && !overdue.contains(member)))
                    .toList());
        }
    }

    /** Whether the links that work have changed so that a new epoch would get through where this one cannot. */
    private boolean canReroute() {
        if (board.terms().topology() != null || !epochs.absent().isEmpty()) {
            return false;
        }
        List<String> roster = memory.roster();
        Graph working = epochs.workingLinks();
        boolean blocked = epochs.unconnected()
                || awaited().stream().anyMatch(member -> !working.linked(roster.indexOf(self), roster.indexOf(member)));
        return blocked && working.connected() && alive().containsAll(roster);
    }

    /** The members that this one reaches, directly or by the word of those that it reaches. */
    private List<String> alive() {
        List<String> found = new ArrayList<>(List.of(self));
        for (int i = 0; i < found.size() && found.size() < board.members().size(); i++) {
            List<String> unreachable = board.reach(found.get(i)).unreachable();
            board.members().stream()
                    .filter(member -> !unreachable.contains(member) && !found.contains(member))
                    .toList()
                    .forEach(found::add);
        }
        found.sort(Comparator.comparingInt(board.members()::indexOf));
        return found;
    }

    private List<String> queued() {
        return memory.roster().stream()
                .filter(member -> board.reach(member).held())
                .toList();
    }

    private boolean leftOut() {
        return board.joins().stream().anyMatch(join -> !join.roster().contains(self));
    }

    private String silence(String member) {
        Join join = board.join(member);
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
