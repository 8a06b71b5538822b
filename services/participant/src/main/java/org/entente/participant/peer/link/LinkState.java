package org.entente.participant.peer.link;

import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import org.entente.federation.protocol.Link;
import org.entente.federation.protocol.Link.Health;
import org.entente.participant.peer.wire.Timing;
import org.jspecify.annotations.Nullable;

/**
 * The evidence about one link, and the verdict that follows from it. A failed dial alone does not make a link down,
 * since the peer may be able to dial this site; it tries at least once a heartbeat, so only silence settles it.
 */
final class LinkState {
    private final Timing timing;
    private final String silence;
    private final Map<UUID, Long> firstAsked = new Recent<>(1024);

    /** When each session first asked that has since been told "up" against the general verdict. */
    private final NavigableSet<Long> doubts = new TreeSet<>();

    private Link announced = Link.UP;
    private long quietSince = Timing.now();
    private long visitedAt = Long.MIN_VALUE;
    private int visitors;
    private boolean dialled;
    private @Nullable Fault fault;
    private long faultyAttemptBegan;

    /** What a session is told, and whether a new attempt is needed to tell it more. */
    record Reply(Link link, boolean newDoubt) {}

    LinkState(Timing timing, String silence) {
        this.timing = timing;
        this.silence = silence;
    }

    /** The peer accepts this site. That does not yet show that it takes frames. */
    synchronized void greeted() {
        if (fault != null && fault.diagnosis().refusal()) {
            fault = null;
        }
    }

    /** A request on the connection that this site dialled was answered well. */
    synchronized void answered() {
        dialled = true;
        fault = null;
        heard();
    }

    synchronized void heard() {
        quietSince = Timing.now();
    }

    synchronized void hungUp() {
        dialled = false;
    }

    synchronized void failed(Fault why, long attemptBegan) {
        if (!why.diagnosis().disprovedByVisit() || visitedAt < attemptBegan) {
            fault = why;
            faultyAttemptBegan = attemptBegan;
        }
    }

    /** The peer made a valid request, the first on its connection if {@code arrived}. */
    synchronized void visited(boolean arrived) {
        heard();
        visitedAt = quietSince;
        visitors += arrived ? 1 : 0;
        if (fault != null && fault.diagnosis().disprovedByVisit()) {
            fault = null;
        }
    }

    synchronized void visitorLeft() {
        visitors--;
    }

    /** Whether this site's own connection works, so that the peer need not poll. */
    synchronized boolean dialled() {
        return dialled;
    }

    synchronized boolean hasVisitor() {
        return visitors > 0 && Timing.now() - visitedAt <= timing.timeout();
    }

    synchronized Optional<Fault> fault() {
        return Optional.ofNullable(fault);
    }

    synchronized Link link() {
        return verdict(Long.MIN_VALUE);
    }

    synchronized Reply link(UUID session) {
        long asked = firstAsked.computeIfAbsent(session, unused -> Timing.now());
        Link link = verdict(asked);
        return new Reply(link, link.up() && !link().up() && doubts.add(asked));
    }

    synchronized void forget(UUID session) {
        firstAsked.remove(session);
    }

    /** Whether any session may now be told something new. It says so once. */
    synchronized boolean takeNews() {
        Link link = link();
        boolean news = !link.equals(announced) || (link.up() && !doubts.isEmpty());
        announced = link;
        while (!doubts.isEmpty() && (link.up() || !verdict(doubts.first()).up())) {
            doubts.pollFirst();
            news = true;
        }
        return news;
    }

    /** The verdict from what has happened since that time, and from nothing older. */
    private Link verdict(long since) {
        // Another key at the peer's url does no harm while the peer itself dials in.
        if (fault != null
                && fault.diagnosis().refusal()
                && faultyAttemptBegan >= since
                && (fault.diagnosis() != Diagnosis.WRONG_KEY || visitors == 0)) {
            return new Link(Health.REFUSED, fault.detail());
        }
        long patience = fault != null && visitors == 0 ? timing.timeout() / 2 : timing.timeout();
        if (Timing.now() - Math.max(quietSince, since) <= patience) {
            return Link.UP;
        }
        return new Link(Health.DOWN, fault == null ? silence : fault.detail());
    }
}
