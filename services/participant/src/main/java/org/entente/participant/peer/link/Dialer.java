package org.entente.participant.peer.link;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.entente.participant.peer.link.Bodies.Declined;
import org.entente.participant.peer.link.Outbox.Delivery;
import org.entente.participant.peer.wire.Answer;
import org.entente.participant.peer.wire.Route;
import org.entente.participant.peer.wire.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/**
 * Keeps a connection to one peer open, and pushes its frames there. One thread dials and reads answers; another
 * writes frames as they come, and a hello after each heartbeat without any.
 */
final class Dialer implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(Dialer.class);

    private final Station station;
    private final PeerLink link;
    private final Attempts attempts;

    Dialer(Station station, PeerLink link) {
        this.station = station;
        this.link = link;
        this.attempts = new Attempts(station);
    }

    void start() {
        station.threads().execute(Interruptible.task(this::run));
    }

    void hurry() {
        attempts.hurry();
    }

    /** What the dying connection still reports is about a key or url that no longer holds, and is ignored. */
    @Override
    public void close() {
        attempts.close();
    }

    private void run() throws InterruptedException {
        while (true) {
            try (Wire attempt = attempts.next()) {
                if (attempt == null) {
                    return;
                }
                converse(Greeting.dial(station, link.peer(), attempt));
            } catch (Fault fault) {
                report(fault);
            } catch (RuntimeException | OutOfMemoryError e) {
                // A session that exhausts the heap fails alone: the link must outlive it.
                log.warn("The connection to {} failed.", link.name(), e);
            }
            link.announce();
        }
    }

    private void report(Fault fault) {
        if (!attempts.closed()) {
            link.state().failed(fault, attempts.lastBegan());
            if (!link.outbox().isEmpty()) {
                link.tally().retried();
            }
        }
    }

    private void converse(Greeting greeting) throws Fault {
        Wire line = greeting.connection().wire();
        var pipeline = new Pipeline(link.name(), greeting.connection());
        try (pipeline;
                var collector = new Collector(station, link, pipeline)) {
            link.state().greeted();
            // A peer that greets well and fails every frame is not up.
            if (link.outbox().isEmpty()) {
                link.state().answered();
            }
            collector.want(greeting.collect());
            station.threads().execute(Interruptible.task(() -> write(pipeline, line, collector)));
            while (true) {
                link.announce();
                pipeline.readOne();
            }
        } catch (IOException e) {
            throw Fault.talking(link.name(), line, e);
        } finally {
            link.state().hungUp();
            link.outbox().wake();
        }
    }

    private void write(Pipeline pipeline, Wire line, Collector collector) throws InterruptedException {
        try (pipeline) {
            while (!line.closed()) {
                Optional<Delivery> lent = link.borrow(line, () -> true);
                if (lent.isPresent()) {
                    long id = lent.get().id();
                    int count = lent.get().frames().size();
                    pipeline.send(Route.FRAMES, Bodies.ofFrames(lent.get().frames()), answer -> {
                        link.settle(id, declined(answer, count));
                        succeeded(answer, collector);
                    });
                } else {
                    pipeline.send(Route.HELLO, new byte[0], answer -> {
                        Greeting.hello(link.name(), answer);
                        succeeded(answer, collector);
                    });
                }
            }
        } finally {
            link.outbox().takeBack(line);
        }
    }

    private void succeeded(Answer answer, Collector collector) {
        link.state().answered();
        attempts.succeeded();
        collector.want(answer.collect());
    }

    /** Only a problem document of this protocol refuses a frame. After anything else the frames are sent again. */
    private List<Declined> declined(Answer answer, int count) throws Fault {
        int status = answer.status();
        if (status / 100 == 4) {
            JsonNode problem = Bodies.json(answer.body());
            List<Declined> listed = Bodies.declined(problem);
            String detail = Bodies.text(problem, "detail");
            if (!listed.isEmpty()) {
                Greeting.expect(link.name(), answer, status);
                return listed;
            }
            if (!detail.isEmpty() && List.of(400, 409, 413, 429).contains(status)) {
                Greeting.expect(link.name(), answer, status);
                return IntStream.range(0, count)
                        .mapToObj(index -> new Declined(index, status, detail))
                        .toList();
            }
        }
        Greeting.expect(link.name(), answer, 204);
        return List.of();
    }
}
