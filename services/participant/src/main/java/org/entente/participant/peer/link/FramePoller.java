package org.entente.participant.peer.link;

import java.io.IOException;
import java.util.List;
import org.entente.participant.peer.Refusal;
import org.entente.participant.peer.link.PeerBodies.Declined;
import org.entente.participant.peer.wire.DeadlineSocket;
import org.entente.participant.peer.wire.OutboundConnection;
import org.entente.participant.peer.wire.PeerResponse;
import org.entente.participant.peer.wire.PeerRoute;
import org.entente.participant.peer.wire.PeerTiming;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fetches frames by long poll from a peer that cannot dial this site. Several polls wait there at once, so a frame
 * never waits for the next one to arrive. Receipts go by the other connection, since here they would queue behind the
 * polls.
 */
final class FramePoller implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(FramePoller.class);
    private static final int POLLS_WAITING = 16;

    /** A peer that answers every poll at once with nothing would otherwise cause a busy loop. */
    private static final long MIN_MILLIS_PER_EMPTY_POLL = 50;

    private final LinkServices services;
    private final PeerLink link;
    private final RequestPipeline receipts;
    private final ConnectionAttempts attempts;
    private boolean wanted;
    private boolean running;

    FramePoller(LinkServices services, PeerLink link, RequestPipeline receipts) {
        this.services = services;
        this.link = link;
        this.receipts = receipts;
        this.attempts = new ConnectionAttempts(services);
    }

    /** Starts or stops polling, as the peer's latest response asked. */
    synchronized void want(boolean asked) {
        wanted = asked;
        if (wanted && !running) {
            running = true;
            services.threads().execute(InterruptibleTask.task(this::run));
        }
    }

    @Override
    public void close() {
        attempts.close();
    }

    private void run() throws InterruptedException {
        while (keepRunning()) {
            try (DeadlineSocket attempt = attempts.next()) {
                if (attempt == null) {
                    return;
                }
                poll(GreetedConnection.dial(services, link.peer(), attempt).connection());
            } catch (DeadlineSocket.TooLong | DeadlineSocket.TooSlow e) {
                link.metrics().refused(link.name() + " answered a poll, and sent " + e.getMessage() + ".");
            } catch (LinkFault | IOException | RuntimeException | OutOfMemoryError e) {
                log.debug("Polling {} failed.", link.name(), e);
            }
        }
    }

    private synchronized boolean keepRunning() {
        running = wanted;
        return running;
    }

    private void poll(OutboundConnection connection) throws IOException, LinkFault, InterruptedException {
        connection.socket().allowForPoll();
        for (int i = 0; i < POLLS_WAITING; i++) {
            connection.write(PeerRoute.POLLS, new byte[0]);
        }
        for (int waiting = POLLS_WAITING; waiting > 0; waiting--) {
            long began = PeerTiming.now();
            PeerResponse answer = connection.read(PeerRoute.POLLS);
            connection.socket().liftDeadline();
            take(answer);
            attempts.succeeded();
            want(answer.collect());
            if (answer.collect() && answer.status() == 204) {
                Thread.sleep(Math.max(0, began + MIN_MILLIS_PER_EMPTY_POLL - PeerTiming.now()));
            }
            connection.socket().allowForPoll();
            if (answer.collect()) {
                connection.write(PeerRoute.POLLS, new byte[0]);
                waiting++;
            }
        }
    }

    private void take(PeerResponse answer) throws LinkFault, InterruptedException {
        GreetedConnection.expect(link.name(), answer, answer.status() == 204 ? 204 : 200);
        if (answer.status() == 200) {
            List<Declined> declined;
            try {
                declined = link.receiver().receive(answer.body());
            } catch (Refusal refusal) {
                throw LinkFault.badAnswer(link.name(), "something other than frames");
            }
            byte[] receipt = PeerBodies.receipt(answer.delivery(), declined);
            receipts.send(PeerRoute.RECEIPTS, receipt, taken -> GreetedConnection.expect(link.name(), taken, 204));
        }
        link.state().heard();
    }
}
