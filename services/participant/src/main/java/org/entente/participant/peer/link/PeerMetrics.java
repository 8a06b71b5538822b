package org.entente.participant.peer.link;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.entente.federation.message.Frame;
import org.entente.participant.peer.FrameSink;
import org.entente.participant.peer.FrameSink.Direction;
import org.entente.participant.peer.wire.PeerTiming;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One peer's metrics, and the last thing that it sent which this site refused. */
final class PeerMetrics implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(PeerMetrics.class);
    private static final long MILLIS_BETWEEN_WARNINGS = 1000;

    private record Traffic(Counter bytes, Counter messages) {}

    private final String peer;
    private final MeterRegistry registry;
    private final FrameSink sink;
    private final List<Meter> meters = new ArrayList<>();
    private final Traffic sent;
    private final Traffic received;
    private final Counter retries;
    private final Counter refusals;
    private volatile @Nullable RefusedMessage lastRefusal;
    private long nextWarning;

    PeerMetrics(String peer, MeterRegistry registry, FrameSink sink, BooleanSupplier up) {
        this.peer = peer;
        this.registry = registry;
        this.sink = sink;
        sent = traffic(Direction.SENT);
        received = traffic(Direction.RECEIVED);
        retries = counter("entente.peer.retries", "Attempts to deliver frames that failed or were made again");
        refusals = counter("entente.peer.refusals", "Frames and bodies from the peer that this site refused");
        meters.add(Gauge.builder("entente.peer.up", () -> up.getAsBoolean() ? 1 : 0)
                .description("Whether frames get through to the peer")
                .tag("peer", peer)
                .register(registry));
    }

    void count(Frame frame, Direction direction) {
        Traffic traffic = direction == Direction.SENT ? sent : received;
        traffic.bytes.increment(frame.size());
        traffic.messages.increment();
        sink.counted(peer, frame, direction);
    }

    void retried() {
        retries.increment();
    }

    synchronized void refused(String why) {
        String detail = PeerBodies.plain(why);
        refusals.increment();
        lastRefusal = new RefusedMessage(Instant.now().truncatedTo(ChronoUnit.MILLIS), detail);
        if (PeerTiming.now() >= nextWarning) {
            nextWarning = PeerTiming.now() + MILLIS_BETWEEN_WARNINGS;
            log.warn("Refused a message from {}. {}", peer, detail);
        }
    }

    @Nullable
    RefusedMessage lastRefusal() {
        return lastRefusal;
    }

    @Override
    public void close() {
        meters.forEach(registry::remove);
    }

    private Traffic traffic(Direction direction) {
        String[] tag = {"direction", direction.name().toLowerCase(Locale.ROOT)};
        return new Traffic(
                counter("entente.peer.bytes", "Bytes of frames, without HTTP and TLS", tag),
                counter("entente.peer.messages", "Frames", tag));
    }

    private Counter counter(String name, String description, String... tags) {
        Counter counter = Counter.builder(name)
                .description(description)
                .tag("peer", peer)
                .tags(tags)
                .register(registry);
        meters.add(counter);
        return counter;
    }
}
