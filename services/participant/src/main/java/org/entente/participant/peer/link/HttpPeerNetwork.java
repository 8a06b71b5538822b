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
import org.entente.participant.peer.PeerProperties;
import org.entente.participant.peer.trust.Card;
import org.entente.participant.peer.trust.Peer;
import org.entente.participant.peer.trust.PeerDirectory;
import org.entente.participant.peer.wire.Inbound;
import org.entente.participant.peer.wire.PeerPort;
import org.entente.participant.peer.wire.PinnedTls;
import org.entente.participant.peer.wire.Timing;
import org.entente.participant.peer.wire.Wires;
import org.entente.participant.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Keeps a link for each trusted peer, and the port at which they dial in. Once stopped, it does not start again. */
@Component
public final class HttpPeerNetwork implements PeerNetwork, SmartLifecycle, AutoCloseable {
    private final Station station;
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
            MeterRegistry meters) {
        var timing = new Timing(properties.timeout().toMillis());
        String given = checkedUrl(identity, properties.url());
        port = properties.port() < 0 ? null : new PeerPort(properties.address(), properties.port());
        url = port == null ? null : given == null ? port.url() : given;
        station = new Station(
                identity, directory, new GuardedSink(sink), meters, timing, new Wires(timing), threads, port != null);
        serverTls = newServerTls();
        directory.all().forEach(peer -> links.put(peer.name(), new PeerLink(station, peer)));
        directory.onChange(this::refresh);
        identity.onRotation(this::showNewKey);
    }

    /** This participant's own card. */
    public Card card() {
        return new Card(station.identity().name(), url, station.identity().key().fingerprint());
    }

    @Override
    public void send(String peer, Frame frame) {
        PeerLink link = links.get(peer);
        if (link == null) {
            giveUp(peer, List.of(frame), distrust(peer));
        } else if (!link.outbox().add(frame)) {
            giveUp(peer, List.of(frame), "The queue of frames for " + peer + " is full.");
        }
    }

    @Override
    public void abandon(UUID session, int beforeEpoch) {
        for (PeerLink link : links.values()) {
            link.outbox()
                    .drop(key -> key.session().equals(session) && key.kind().stepped() && key.epoch() < beforeEpoch);
        }
    }

    @Override
    public void forget(UUID session) {
        for (PeerLink link : links.values()) {
            link.outbox().drop(key -> key.session().equals(session));
            link.inbox().forget(session);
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
    public Optional<Check> check(String peer) {
        return find(peer).map(PeerLink::check);
    }

    public Optional<Offence> lastOffence(String peer) {
        return find(peer).map(link -> link.tally().lastOffence());
    }

    @Override
    public boolean listens() {
        return station.listens();
    }

    @Override
    public synchronized void start() {
        running = true;
        if (port != null) {
            threads.execute(() -> port.serve(station.wires(), threads, () -> serverTls, this::receive));
        }
        for (PeerLink link : links.values()) {
            link.state().heard();
            link.redial();
        }
        threads.execute(Interruptible.task(this::watch));
    }

    @Override
    public synchronized void stop() {
        running = false;
        stopped.countDown();
        threads.shutdown();
        links.values().forEach(PeerLink::close);
        station.wires().close();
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

    /** Deadlines and silence are all that need a clock. No frame waits for it. */
    private void watch() throws InterruptedException {
        while (!stopped.await(station.timing().heartbeat() / 8, MILLISECONDS)) {
            try {
                station.wires().closeLate();
                links.values().forEach(PeerLink::announce);
            } catch (OutOfMemoryError passing) {
                // The session that took the heap fails, and the next turn makes up for this one.
            }
        }
    }

    /** The key is looked up again, since a resumed TLS session skips the check in the handshake. */
    private void receive(Inbound connection) {
        station.directory().ownerOf(connection.proved()).map(Peer::name).ifPresent(peer -> {
            station.directory().follow(peer, connection.proved());
            find(peer)
                    .map(link -> new Visit(station.identity().name(), link, connection))
                    .ifPresent(visit -> Interruptible.task(visit::serve).run());
        });
    }

    private synchronized void refresh(String name) {
        Peer peer = station.directory().find(name).orElse(null);
        PeerLink link = links.get(name);
        if (peer == null) {
            Optional.ofNullable(links.remove(name)).ifPresent(gone -> giveUp(name, gone.close(), distrust(name)));
        } else if (link == null || link.update(peer)) {
            PeerLink current = links.computeIfAbsent(name, unused -> new PeerLink(station, peer));
            if (running) {
                current.redial();
            }
        }
        threads.execute(() -> station.sink().linkChanged(name));
    }

    /** Peers learn a new key in a handshake, so every connection is made again. Its frames are lent again too. */
    private synchronized void showNewKey() {
        serverTls = newServerTls();
        for (PeerLink link : links.values()) {
            link.closeAccepted();
            link.redial();
        }
    }

    private SSLContext newServerTls() {
        return PinnedTls.context(
                station.identity().key(),
                shown -> station.directory().ownerOf(shown).isPresent());
    }

    /** From another thread, since the caller may be the sink itself. */
    private void giveUp(String peer, List<Frame> frames, String why) {
        threads.execute(() -> frames.forEach(frame -> station.sink().refused(peer, frame, why)));
    }

    private String distrust(String peer) {
        return station.identity().name() + " does not trust " + peer + ". Post its card to /api/v1/peers there.";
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
