package org.entente.participant.peer.link;

import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import org.entente.federation.protocol.Link;
import org.entente.federation.protocol.Link.Health;
import org.entente.participant.peer.wire.PeerTiming;
import org.jspecify.annotations.Nullable;

/**
 * The evidence about one link, and the verdict that follows from it. A failed dial alone does not make a link down,
 * since the peer may be able to dial this site; it tries at least once a heartbeat, so the link is down only when
 * nothing has been heard from it for a while.
 */
final class LinkState {
    private final PeerTiming timing;
    private final String silenceDetail;
    private final Map<UUID, Long> firstAsked = new LruMap<>(1024);

    /** A session is not told of a failure from before it first asked, which may be stale: it is told "up" while a new
     * attempt is made. This holds the times at which such sessions first asked, so that they get the outcome. */
    private final NavigableSet<Long> awaitingFreshAttempt = new TreeSet<>();

    private Link announced = Link.UP;
    private long quietSince = PeerTiming.now();
    private long lastRequestAt = Long.MIN_VALUE;
    private int inboundConnections;
    private boolean dialled;
    private @Nullable LinkFault fault;
    private long faultyAttemptBegan;

    /** What a session is told, and whether a new attempt is needed to tell it more. */
    record Reply(Link link, boolean needsAttempt) {}

    LinkState(PeerTiming timing, String silenceDetail) {
        this.timing = timing;
        this.silenceDetail = silenceDetail;
    }

    /** The peer accepts this site. That does not yet show that it takes frames. */
    synchronized void greeted() {
        if (fault != null && fault.diagnosis().needsOperator()) {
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
        quietSince = PeerTiming.now();
    }

    synchronized void hungUp() {
        dialled = false;
    }

    /** Records a failed attempt, unless a valid request that the peer has made since it began disproves it. */
    synchronized void failed(LinkFault why, long attemptBegan) {
        if (!why.diagnosis().disprovedByRequest() || lastRequestAt < attemptBegan) {
            fault = why;
            faultyAttemptBegan = attemptBegan;
        }
    }

    /** The peer made a valid request, the first on its connection if {@code firstOnConnection}. */
    synchronized void requestReceived(boolean firstOnConnection) {
        heard();
        lastRequestAt = quietSince;
        inboundConnections += firstOnConnection ? 1 : 0;
        if (fault != null && fault.diagnosis().disprovedByRequest()) {
            fault = null;
        }
    }

    synchronized void inboundClosed() {
        inboundConnections--;
    }

    /** Whether this site's own connection works, so that the peer need not poll. */
    synchronized boolean dialled() {
        return dialled;
    }

    synchronized boolean hasDialledIn() {
        return inboundConnections > 0 && PeerTiming.now() - lastRequestAt <= timing.timeout();
    }

    synchronized Optional<LinkFault> fault() {
        return Optional.ofNullable(fault);
    }

    synchronized Link link() {
        return verdict(Long.MIN_VALUE);
    }

    synchronized Reply link(UUID session) {
        long asked = firstAsked.computeIfAbsent(session, unused -> PeerTiming.now());
        Link link = verdict(asked);
        return new Reply(link, link.up() && !link().up() && awaitingFreshAttempt.add(asked));
    }

    synchronized void forget(UUID session) {
        firstAsked.remove(session);
    }

    /** Whether the verdict has changed for any session since the last call. */
    synchronized boolean takeNews() {
        Link link = link();
        boolean news = !link.equals(announced) || (link.up() && !awaitingFreshAttempt.isEmpty());
        announced = link;
        while (!awaitingFreshAttempt.isEmpty()
                && (link.up() || !verdict(awaitingFreshAttempt.first()).up())) {
            awaitingFreshAttempt.pollFirst();
            news = true;
        }
        return news;
    }

    /** The verdict from what has happened since that time, and from nothing older. */
    private Link verdict(long since) {
        // Another key at the peer's url does no harm while the peer itself dials in.
        if (fault != null
                && fault.diagnosis().needsOperator()
                && faultyAttemptBegan >= since
                && (fault.diagnosis() != LinkDiagnosis.WRONG_KEY || inboundConnections == 0)) {
            return new Link(Health.REFUSED, fault.detail());
        }
        // After a failed dial, with no connection from the peer either, half the usual silence is evidence enough.
        long patience = fault != null && inboundConnections == 0 ? timing.timeout() / 2 : timing.timeout();
        if (PeerTiming.now() - Math.max(quietSince, since) <= patience) {
            return Link.UP;
        }
        return new Link(Health.DOWN, fault == null ? silenceDetail : fault.detail());
    }
}
