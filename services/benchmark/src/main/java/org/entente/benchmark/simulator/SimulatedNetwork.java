package org.entente.benchmark.simulator;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.entente.federation.message.Frame;
import org.entente.federation.message.MalformedFrame;
import org.entente.federation.protocol.Event;
import org.entente.federation.protocol.Link;

/**
 * Delivers frames with only the guarantees of the real transport: a sender retries while its process lives, and no
 * order is kept.
 */
final class SimulatedNetwork {
    private static final long RETRY = 200;
    private static final long NOTICED_AFTER = 1500;
    private static final Link DOWN = new Link(Link.Health.DOWN, "No route");

    /** One direction between two members. */
    private final class Route {
        final SimulatedSite from;
        final SimulatedSite to;
        final List<Frame> parked = new ArrayList<>();
        int partitions;
        boolean knownDown;

        Route(SimulatedSite from, SimulatedSite to) {
            this.from = from;
            this.to = to;
        }

        boolean blocked() {
            return partitions > 0 || !to.running() || !(from.listens() || to.listens());
        }

        void attempt(Frame frame) {
            if (from.abandoned(frame)) {
                return;
            }
            if (blocked()) {
                parked.add(frame);
                from.later(NOTICED_AFTER, () -> know(blocked()));
            } else if (faults.lost()) {
                from.later(RETRY, () -> attempt(frame));
            } else if (frame.key().kind() == Frame.Kind.END || !faults.vanishes()) {
                do {
                    clock.after(faults.delay(), () -> arrive(frame));
                } while (faults.duplicated());
            }
        }

        /** The service stores a session that is new to it before it acknowledges the frame. */
        void arrive(Frame frame) {
            to.raise(new Event.Receive(overTheWire(frame)));
            if (!to.running() && !to.hasStored()) {
                from.later(RETRY, () -> attempt(frame));
            }
        }

        void reopen() {
            if (!blocked()) {
                know(false);
                List<Frame> waiting = List.copyOf(parked);
                parked.clear();
                waiting.forEach(this::attempt);
            }
        }

        void know(boolean down) {
            if (knownDown != down) {
                knownDown = down;
                from.later(0, () -> from.raise(new Event.LinksChanged()));
            }
        }
    }

    private final SimulatedClock clock;
    private final FaultInjector faults;
    private final Map<String, SimulatedSite> sites = new LinkedHashMap<>();
    private final Map<List<String>, Route> routes = new LinkedHashMap<>();

    SimulatedNetwork(SimulatedClock clock, FaultInjector faults) {
        this.clock = clock;
        this.faults = faults;
    }

    void add(SimulatedSite site) {
        sites.put(site.name(), site);
    }

    List<SimulatedSite> sites() {
        return List.copyOf(sites.values());
    }

    void send(String from, String to, Frame frame) {
        route(from, to).attempt(frame);
    }

    Link link(String from, String to) {
        return route(from, to).knownDown ? DOWN : Link.UP;
    }

    /** Blocks one direction for a while. */
    void partition(String from, String to, long millis) {
        Route route = route(from, to);
        route.partitions++;
        clock.after(millis, () -> {
            route.partitions--;
            route.reopen();
        });
    }

    void crashed(SimulatedSite site) {
        for (Route route : routes.values()) {
            if (route.from == site) {
                route.parked.clear();
                route.knownDown = false;
            }
        }
    }

    void restarted(SimulatedSite site) {
        routes.values().stream().filter(route -> route.to == site).toList().forEach(Route::reopen);
    }

    private Route route(String from, String to) {
        return routes.computeIfAbsent(
                List.of(from, to),
                ends -> new Route(Objects.requireNonNull(sites.get(from)), Objects.requireNonNull(sites.get(to))));
    }

    private static Frame overTheWire(Frame frame) {
        try {
            return Frame.decode(ByteBuffer.wrap(frame.encode()));
        } catch (MalformedFrame e) {
            throw new AssertionError("A member sent a frame that cannot be decoded", e);
        }
    }
}
