package org.entente.participant.peer.link;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.entente.participant.peer.link.DeliveryQueue.Delivery;
import org.entente.participant.peer.link.PeerBodies.Declined;
import org.entente.participant.peer.wire.DeadlineSocket;
import org.entente.participant.peer.wire.PeerResponse;
import org.entente.participant.peer.wire.PeerRoute;
import org.entente.participant.peer.wire.ProxyFault;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/**
 * Keeps a connection to one peer open, and pushes its frames there. One thread dials and reads answers; another
 * writes frames as they come, and a hello after each heartbeat without any.
 */
final class PeerDialer implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(PeerDialer.class);

    /** A wrong password, tried at the usual pace, would soon lock the account and flood the proxy's log. */
    private static final long MILLIS_AFTER_REFUSED_PASSWORD = 60_000;

    private final LinkServices services;
    private final PeerLink link;
    private final ConnectionAttempts attempts;

    PeerDialer(LinkServices services, PeerLink link) {
        this.services = services;
        this.link = link;
        this.attempts = new ConnectionAttempts(services);
    }

    void start() {
        services.threads().execute(InterruptibleTask.task(this::run));
    }

    void hurry() {
        attempts.hurry();
    }

    /** Called when the peer's key or url has changed. Failures that the old connection reports afterwards are ignored. */
    @Override
    public void close() {
        attempts.close();
    }

    private void run() throws InterruptedException {
        while (true) {
            try (DeadlineSocket attempt = attempts.next()) {
                if (attempt == null) {
                    return;
                }
                exchange(GreetedConnection.dial(services, link.peer(), attempt));
            } catch (LinkFault fault) {
                report(fault);
            } catch (RuntimeException | OutOfMemoryError e) {
                // A session that exhausts the heap fails alone: the link must outlive it.
                log.warn("The connection to {} failed.", link.name(), e);
            }
            link.announce();
        }
    }

    private void report(LinkFault fault) {
        if (fault.proxyFault() == ProxyFault.CREDENTIALS_REFUSED) {
            attempts.pause(MILLIS_AFTER_REFUSED_PASSWORD);
        }
        if (!attempts.closed()) {
            link.state().failed(fault, attempts.lastBegan());
            if (!link.queue().isEmpty()) {
                link.metrics().retried();
            }
        }
    }

    private void exchange(GreetedConnection greeted) throws LinkFault {
        DeadlineSocket socket = greeted.connection().socket();
        var pipeline = new RequestPipeline(link.name(), greeted.connection());
        try (pipeline;
                var poller = new FramePoller(services, link, pipeline)) {
            link.state().greeted();
            link.calledWith(greeted.release());
            // With frames queued, wait until one is taken: a peer may answer hello and still fail every frame.
            if (link.queue().isEmpty()) {
                link.state().answered();
            }
            poller.want(greeted.collect());
            services.threads().execute(InterruptibleTask.task(() -> write(pipeline, socket, poller)));
            while (true) {
                link.announce();
                pipeline.readOne();
            }
        } catch (IOException e) {
            throw LinkFault.talking(link.name(), socket, e);
        } finally {
            link.state().hungUp();
            link.queue().wake();
        }
    }

    private void write(RequestPipeline pipeline, DeadlineSocket socket, FramePoller poller)
            throws InterruptedException {
        try (pipeline) {
            while (!socket.closed()) {
                Optional<Delivery> lent = link.borrow(socket, () -> true);
                if (lent.isPresent()) {
                    long id = lent.get().id();
                    int count = lent.get().frames().size();
                    pipeline.send(
                            PeerRoute.FRAMES, PeerBodies.ofFrames(lent.get().frames()), answer -> {
                                link.settle(id, declined(answer, count));
                                succeeded(answer, poller);
                            });
                } else {
                    pipeline.send(PeerRoute.HELLO, new byte[0], answer -> {
                        GreetedConnection.hello(link.name(), answer);
                        succeeded(answer, poller);
                    });
                }
            }
        } finally {
            link.queue().takeBack(socket);
        }
    }

    private void succeeded(PeerResponse answer, FramePoller poller) {
        link.state().answered();
        attempts.succeeded();
        poller.want(answer.collect());
    }

    /** Only a problem document of this protocol refuses a frame. After anything else the frames are sent again. */
    private List<Declined> declined(PeerResponse answer, int count) throws LinkFault {
        int status = answer.status();
        if (status / 100 == 4) {
            JsonNode problem = PeerBodies.json(answer.body());
            List<Declined> listed = PeerBodies.declined(problem);
            String detail = PeerBodies.text(problem, "detail");
            if (!listed.isEmpty()) {
                GreetedConnection.expect(link.name(), answer, status);
                return listed;
            }
            if (!detail.isEmpty() && List.of(400, 409, 413, 429).contains(status)) {
                GreetedConnection.expect(link.name(), answer, status);
                return IntStream.range(0, count)
                        .mapToObj(index -> new Declined(index, status, detail))
                        .toList();
            }
        }
        GreetedConnection.expect(link.name(), answer, 204);
        return List.of();
    }
}
