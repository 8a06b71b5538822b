package org.entente.participant.peer.link;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import javax.net.ssl.SSLContext;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Link;
import org.entente.participant.CannotStart;
import org.entente.participant.identity.Identity;
import org.entente.participant.peer.FrameSink;
import org.entente.participant.peer.PeerNetwork;
import org.entente.participant.peer.PeerOffers;
import org.entente.participant.peer.PeerProperties;
import org.entente.participant.peer.trust.Card;
import org.entente.participant.peer.trust.Peer;
import org.entente.participant.peer.trust.PeerDirectory;
import org.entente.participant.peer.wire.InboundConnection;
import org.entente.participant.peer.wire.OpenSockets;
import org.entente.participant.peer.wire.PeerPort;
import org.entente.participant.peer.wire.PeerTiming;
import org.entente.participant.peer.wire.PinnedTls;
import org.entente.participant.peer.wire.ProxyRouting;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Keeps a link for each trusted peer, and the port at which they dial in. Once stopped, it does not start again. */
@Component
public final class HttpPeerNetwork implements PeerNetwork, SmartLifecycle, AutoCloseable {
    private final LinkServices services;
    private final ExecutorService threads = newThreads();
    private final Map<String, PeerLink> links = new ConcurrentHashMap<>();
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final @Nullable PeerPort port;
    private final @Nullable String url;
    private volatile SSLContext serverTls;
    private volatile boolean running;

    HttpPeerNetwork(
            PeerProperties properties,
            Identity identity,
            PeerDirectory directory,
            ObjectProvider<FrameSink> sink,
            ObjectProvider<PeerOffers.Source> offers,
            MeterRegistry meters) {
        var timing = new PeerTiming(properties.timeout().toMillis());
        var routing = ProxyRouting.of(properties.proxy(), String.join(",", properties.noProxy()), System.getenv());
        String given = checkedUrl(identity, properties.url());
        port = properties.port() < 0 ? null : new PeerPort(properties.address(), properties.port());
        url = port == null ? null : given == null ? port.url() : given;
        services = new LinkServices(
                identity,
                directory,
                new GuardedSink(sink),
                peer -> offers.getIfAvailable(() -> anyone -> PeerOffers.NONE).shownTo(peer),
                meters,
                timing,
                new OpenSockets(timing),
                routing,
                threads,
                port != null);
        serverTls = newServerTls();
        directory.all().forEach(peer -> links.put(peer.name(), new PeerLink(services, peer)));
        directory.onChange(this::refresh);
        identity.onRotation(this::showNewKey);
    }

    /** This participant's own card. */
    public Card card() {
        return new Card(
                services.identity().name(), url, services.identity().key().fingerprint());
    }

    @Override
    public void send(String peer, Frame frame) {
        PeerLink link = links.get(peer);
        if (link == null) {
            giveUp(peer, List.of(frame), distrust(peer));
        } else if (!link.queue().add(frame)) {
            giveUp(peer, List.of(frame), "The queue of frames for " + peer + " is full.");
        }
    }

    @Override
    public void abandon(UUID session, int beforeEpoch) {
        for (PeerLink link : links.values()) {
            link.queue()
                    .drop(key -> key.session().equals(session) && key.kind().stepped() && key.epoch() < beforeEpoch);
        }
    }

    @Override
    public void forget(UUID session) {
        for (PeerLink link : links.values()) {
            link.queue().drop(key -> key.session().equals(session));
            link.receiver().forget(session);
            link.state().forget(session);
        }
    }

    @Override
    public Link link(UUID session, String peer) {
        return find(peer).map(link -> link.link(session)).orElseGet(() -> link(peer));
    }

    /** The link as all the evidence shows it, however old. */
    public Link link(String peer) {
        return find(peer)
                .map(link -> link.state().link())
                .orElseGet(() -> new Link(Link.Health.REFUSED, distrust(peer)));
    }

    /** Reaches the peer now, which takes up to two timeouts if it is silent. */
    public Optional<PeerCheck> check(String peer) {
        return find(peer).map(PeerLink::check);
    }

    /** The version of the product that the peer ran when it was last heard from. Nobody is dialled. */
    public Optional<String> release(String peer) {
        return find(peer).flatMap(PeerLink::release);
    }

    /** Asks the peer now, and ends the request if it cannot be reached. */
    public PeerOffers offersOf(String peer) {
        try {
            return offers(peer).ask();
        } catch (LinkFault fault) {
            throw new ApiException(ProblemType.UNAVAILABLE, fault.detail());
        }
    }

    /** Dials the peer to tell it what it cannot ask for. It fails as {@link #offersOf} does. */
    public void tellOffers(String peer, PeerOffers own) {
        try {
            offers(peer).tell(own);
        } catch (LinkFault fault) {
            throw new ApiException(ProblemType.UNAVAILABLE, fault.detail());
        }
    }

    private OfferExchange offers(String peer) {
        return find(peer)
                .orElseThrow(() -> new ApiException(ProblemType.NOT_FOUND, distrust(peer)))
                .offers();
    }

    public Optional<RefusedMessage> lastRefusal(String peer) {
        return find(peer).map(link -> link.metrics().lastRefusal());
    }

    @Override
    public boolean listens() {
        return services.listens();
    }

    @Override
    public synchronized void start() {
        running = true;
        if (port != null) {
            threads.execute(() -> port.serve(services.sockets(), threads, () -> serverTls, this::receive));
        }
        for (PeerLink link : links.values()) {
            link.state().heard();
            link.redial();
        }
        threads.execute(InterruptibleTask.task(this::watchDeadlines));
    }

    @Override
    public synchronized void stop() {
        running = false;
        stopped.countDown();
        threads.shutdown();
        links.values().forEach(PeerLink::close);
        services.sockets().close();
        try {
            if (port != null) {
                port.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Frees the port when the start fails elsewhere, and {@link #stop} is therefore never called. */
    @Override
    public void close() {
        stop();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** After the sessions have been restored, and before the operator API opens. */
    @Override
    public int getPhase() {
        return DEFAULT_PHASE - 4096;
    }

    private Optional<PeerLink> find(String peer) {
        return Optional.ofNullable(links.get(peer));
    }

    /** Closes sockets that are past their deadline, and reports links that have gone silent. */
    private void watchDeadlines() throws InterruptedException {
        while (!stopped.await(services.timing().heartbeat() / 8, MILLISECONDS)) {
            try {
                services.sockets().closeLate();
                links.values().forEach(PeerLink::announce);
            } catch (OutOfMemoryError passing) {
                // The session that exhausted the heap fails by itself. This loop must go on, and catches up next time.
            }
        }
    }

    /** The key is looked up again, since a resumed TLS session skips the check in the handshake. */
    private void receive(InboundConnection connection) {
        services.directory().ownerOf(connection.proved()).map(Peer::name).ifPresent(peer -> {
            services.directory().follow(peer, connection.proved());
            find(peer)
                    .map(link -> new InboundHandler(services.identity().name(), link, connection))
                    .ifPresent(visit -> InterruptibleTask.task(visit::serve).run());
        });
    }

    private synchronized void refresh(String name) {
        Peer peer = services.directory().find(name).orElse(null);
        PeerLink link = links.get(name);
        if (peer == null) {
            Optional.ofNullable(links.remove(name)).ifPresent(gone -> giveUp(name, gone.close(), distrust(name)));
        } else if (link == null || link.update(peer)) {
            PeerLink current = links.computeIfAbsent(name, unused -> new PeerLink(services, peer));
            if (running) {
                current.redial();
            }
        }
        threads.execute(() -> services.sink().linkChanged(name));
    }

    /** Peers learn a new key in a handshake, so every connection is made again. Frames in flight are sent again. */
    private synchronized void showNewKey() {
        serverTls = newServerTls();
        for (PeerLink link : links.values()) {
            link.closeAccepted();
            link.redial();
        }
    }

    private SSLContext newServerTls() {
        return PinnedTls.context(
                services.identity().key(),
                shown -> services.directory().ownerOf(shown).isPresent());
    }

    /** Reports frames as undeliverable. That is done on another thread, since the caller may be the sink itself. */
    private void giveUp(String peer, List<Frame> frames, String why) {
        threads.execute(() -> frames.forEach(frame -> services.sink().refused(peer, frame, why)));
    }

    private String distrust(String peer) {
        return services.identity().name() + " does not trust " + peer + ". Post its card to /api/v1/peers there.";
    }

    private static @Nullable String checkedUrl(Identity identity, String url) {
        try {
            return new Card(identity.name(), url, identity.key().fingerprint())
                    .checked()
                    .url();
        } catch (ApiException e) {
            throw new CannotStart("entente.name and entente.peer.url make no valid card: " + e.getMessage(), e);
        }
    }

    /** The limits on connections bound the threads. Work that comes after the stop is dropped. */
    private static ExecutorService newThreads() {
        var factory = new CustomizableThreadFactory("peer-");
        factory.setDaemon(true);
        return new ThreadPoolExecutor(
                0,
                Integer.MAX_VALUE,
                5,
                SECONDS,
                new SynchronousQueue<>(),
                factory,
                new ThreadPoolExecutor.DiscardPolicy());
    }
}
