package org.entente.participant.peer.link;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Link;
import org.entente.participant.peer.FrameSink.Direction;
import org.entente.participant.peer.link.Bodies.Declined;
import org.entente.participant.peer.link.Outbox.Delivery;
import org.entente.participant.peer.trust.Peer;
import org.entente.participant.peer.wire.Timing;
import org.entente.participant.peer.wire.Wire;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Everything between this site and one peer: the queue, the connections either way, and what they show. */
final class PeerLink {
    private static final Logger log = LoggerFactory.getLogger(PeerLink.class);
    private static final int MAX_CONNECTIONS = 8;

    private final Station station;
    private final LinkState state;
    private final Tally tally;
    private final Outbox outbox;
    private final Inbox inbox;
    private final Deque<Wire> accepted = new ArrayDeque<>();
    private volatile Peer peer;
    private volatile Link logged = Link.UP;
    private @Nullable Dialer dialer;
    private @Nullable Wire poller;
    private long nextHurryByVisit;
    private boolean closed;

    PeerLink(Station station, Peer peer) {
        this.station = station;
        this.peer = peer;
        String silence = peer.url() == null
                ? Fault.notDialledIn(peer.name(), station.listens()).detail()
                : Fault.silent(peer.name()).detail();
        var evidence = new LinkState(station.timing(), silence);
        state = evidence;
        tally = new Tally(
                peer.name(),
                station.meters(),
                station.sink(),
                () -> evidence.link().up());
        outbox = new Outbox(station.timing());
        inbox = new Inbox(peer.name(), station.sink(), tally);
    }

    Peer peer() {
        return peer;
    }

    String name() {
        return peer.name();
    }

    LinkState state() {
        return state;
    }

    Tally tally() {
        return tally;
    }

    Outbox outbox() {
        return outbox;
    }

    Inbox inbox() {
        return inbox;
    }

    /** True if the url or the key is another, so that the peer must be dialled anew. */
    boolean update(Peer changed) {
        Peer before = peer;
        peer = changed;
        return !Objects.equals(before.url(), changed.url())
                || !before.fingerprint().equals(changed.fingerprint());
    }

    synchronized void redial() {
        if (dialer != null) {
            dialer.close();
        }
        dialer = closed || peer.url() == null ? null : new Dialer(station, this);
        if (dialer != null) {
            dialer.start();
        }
    }

    synchronized void hurry() {
        if (dialer != null && !state.dialled()) {
            dialer.hurry();
        }
    }

    /** Once a heartbeat at most, or two sites that cannot agree would hurry each other for ever. */
    synchronized void hurryAfterVisit() {
        if (Timing.now() >= nextHurryByVisit) {
            nextHurryByVisit = Timing.now() + station.timing().heartbeat();
            hurry();
        }
    }

    /** Makes room, if need be, by closing the peer's oldest connection. */
    synchronized void accept(Wire wire) {
        accepted.removeIf(Wire::closed);
        accepted.add(wire);
        if (closed || accepted.size() > MAX_CONNECTIONS) {
            accepted.remove().close();
            outbox.wake();
        }
    }

    /** A peer polls on one connection. If it comes with another, the first is lost, with all that it had borrowed. */
    synchronized void pollOn(Wire wire) {
        if (poller != null && !poller.equals(wire)) {
            poller.close();
            outbox.takeBack(poller);
            outbox.wake();
        }
        poller = wire;
    }

    synchronized void closeAccepted() {
        accepted.forEach(Wire::close);
        accepted.clear();
        outbox.wake();
    }

    /** Gives the frames that were never delivered. */
    synchronized List<Frame> close() {
        closed = true;
        redial();
        closeAccepted();
        tally.close();
        return outbox.drop(key -> true);
    }

    /** Frames for a connection to carry, counted as sent. */
    Optional<Delivery> borrow(Wire wire, BooleanSupplier wanted) throws InterruptedException {
        Optional<Delivery> lent = outbox.lend(wire, wanted);
        lent.ifPresent(delivery -> {
            delivery.frames().forEach(frame -> tally.count(frame, Direction.SENT));
            if (delivery.repeat()) {
                tally.retried();
            }
        });
        return lent;
    }

    void settle(long delivery, List<Declined> declined) {
        outbox.settle(delivery, declined)
                .forEach(rejected -> station.sink().refused(name(), rejected.frame(), rejected.detail()));
    }

    Link link(UUID session) {
        LinkState.Reply reply = state.link(session);
        if (reply.newDoubt()) {
            hurry();
        }
        return reply.link();
    }

    /** Tells the sessions, and the log, if there is anything new. */
    void announce() {
        if (state.takeNews()) {
            Link link = state.link();
            if (!link.equals(logged)) {
                logged = link;
                log.info("The link to {} is {}. {}", name(), link.health(), link.error());
            }
            station.sink().linkChanged(name());
        }
    }

    /** Dials the peer on a connection of its own, so that the answer is never an old one. */
    Check check() {
        if (peer.url() == null) {
            return state.hasVisitor()
                    ? Check.passed(name() + " has no url, and has dialled in.")
                    : Check.failed(state.fault().orElse(Fault.notDialledIn(name(), station.listens())), false);
        }
        long began = Timing.now();
        try (Wire wire = station.wires().create()) {
            Greeting.dial(station, peer, wire);
            state.greeted();
            state.heard();
            hurry();
            return Check.passed(name() + " answers, and each side trusts the other.");
        } catch (Fault fault) {
            state.failed(fault, began);
            return Check.failed(fault, state.hasVisitor() && state.link().up());
        } finally {
            announce();
        }
    }
}
