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
import org.entente.participant.peer.link.DeliveryQueue.Delivery;
import org.entente.participant.peer.link.PeerBodies.Declined;
import org.entente.participant.peer.trust.Peer;
import org.entente.participant.peer.wire.DeadlineSocket;
import org.entente.participant.peer.wire.PeerTiming;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Everything between this site and one peer: the queue, the connections either way, and what they show. */
final class PeerLink {
    private static final Logger log = LoggerFactory.getLogger(PeerLink.class);
    private static final int MAX_CONNECTIONS = 8;

    private final LinkServices services;
    private final LinkState state;
    private final PeerMetrics metrics;
    private final DeliveryQueue queue;
    private final FrameReceiver receiver;
    private final OfferExchange offers;
    private final Deque<DeadlineSocket> accepted = new ArrayDeque<>();
    private volatile Peer peer;
    private volatile Link logged = Link.UP;
    private volatile @Nullable String callersRelease;
    private @Nullable PeerDialer dialer;
    private @Nullable DeadlineSocket pollingSocket;
    private long nextHurryByDialIn;
    private boolean closed;

    PeerLink(LinkServices services, Peer peer) {
        this.services = services;
        this.peer = peer;
        String silenceDetail = peer.url() == null
                ? LinkFault.notDialledIn(peer.name(), services.listens()).detail()
                : LinkFault.silent(peer.name()).detail();
        var evidence = new LinkState(services.timing(), silenceDetail);
        state = evidence;
        metrics = new PeerMetrics(
                peer.name(),
                services.meters(),
                services.sink(),
                () -> evidence.link().up());
        queue = new DeliveryQueue(services.timing());
        receiver = new FrameReceiver(peer.name(), services.sink(), metrics);
        offers = new OfferExchange(services, this);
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

    PeerMetrics metrics() {
        return metrics;
    }

    DeliveryQueue queue() {
        return queue;
    }

    FrameReceiver receiver() {
        return receiver;
    }

    OfferExchange offers() {
        return offers;
    }

    Optional<String> release() {
        return Optional.ofNullable(callersRelease);
    }

    /** Keeps the version in the peer's latest request or greeting, since it cannot always be asked. */
    void calledWith(String release) {
        callersRelease = release;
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
        dialer = closed || peer.url() == null ? null : new PeerDialer(services, this);
        if (dialer != null) {
            dialer.start();
        }
    }

    synchronized void hurry() {
        if (dialer != null && !state.dialled()) {
            dialer.hurry();
        }
    }

    /** A peer that dials in is running, so this site dials it at once. That happens once a heartbeat at most, or two
     * sites that refuse each other would keep each other dialling without a pause. */
    synchronized void hurryAfterDialIn() {
        if (PeerTiming.now() >= nextHurryByDialIn) {
            nextHurryByDialIn = PeerTiming.now() + services.timing().heartbeat();
            hurry();
        }
    }

    /** Makes room, if need be, by closing the peer's oldest connection. */
    synchronized void accept(DeadlineSocket socket) {
        accepted.removeIf(DeadlineSocket::closed);
        accepted.add(socket);
        if (closed || accepted.size() > MAX_CONNECTIONS) {
            accepted.remove().close();
            queue.wake();
        }
    }

    /** A peer polls on one connection. If it polls on another, the first is dead, and its frames are due again. */
    synchronized void pollOn(DeadlineSocket socket) {
        if (pollingSocket != null && !pollingSocket.equals(socket)) {
            pollingSocket.close();
            queue.takeBack(pollingSocket);
            queue.wake();
        }
        pollingSocket = socket;
    }

    synchronized void closeAccepted() {
        accepted.forEach(DeadlineSocket::close);
        accepted.clear();
        queue.wake();
    }

    /** Gives the frames that were never delivered. */
    synchronized List<Frame> close() {
        closed = true;
        redial();
        closeAccepted();
        metrics.close();
        return queue.drop(key -> true);
    }

    /** Frames for a connection to carry, counted as sent. */
    Optional<Delivery> borrow(DeadlineSocket socket, BooleanSupplier wanted) throws InterruptedException {
        Optional<Delivery> lent = queue.lend(socket, wanted);
        lent.ifPresent(delivery -> {
            delivery.frames().forEach(frame -> metrics.count(frame, Direction.SENT));
            if (delivery.repeat()) {
                metrics.retried();
            }
        });
        return lent;
    }

    void settle(long delivery, List<Declined> declined) {
        queue.settle(delivery, declined)
                .forEach(rejected -> services.sink().refused(name(), rejected.frame(), rejected.detail()));
    }

    Link link(UUID session) {
        LinkState.Reply reply = state.link(session);
        if (reply.needsAttempt()) {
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
            services.sink().linkChanged(name());
        }
    }

    /** Dials the peer on a connection of its own, so that the answer is never an old one. */
    PeerCheck check() {
        if (peer.url() == null) {
            return state.hasDialledIn()
                    ? PeerCheck.passed(name() + " has no url, and has dialled in.", callersRelease)
                    : PeerCheck.failed(state.fault().orElse(LinkFault.notDialledIn(name(), services.listens())), false);
        }
        long began = PeerTiming.now();
        try (DeadlineSocket socket = services.sockets().create()) {
            String release = GreetedConnection.dial(services, peer, socket).release();
            calledWith(release);
            state.greeted();
            state.heard();
            hurry();
            return PeerCheck.passed(name() + " answers, and each side trusts the other.", release);
        } catch (LinkFault fault) {
            state.failed(fault, began);
            return PeerCheck.failed(fault, state.hasDialledIn() && state.link().up());
        } finally {
            announce();
        }
    }
}
