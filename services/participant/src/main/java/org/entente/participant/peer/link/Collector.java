package org.entente.participant.peer.link;

import java.io.IOException;
import java.util.List;
import org.entente.participant.peer.Refusal;
import org.entente.participant.peer.link.Bodies.Declined;
import org.entente.participant.peer.wire.Answer;
import org.entente.participant.peer.wire.Outbound;
import org.entente.participant.peer.wire.Route;
import org.entente.participant.peer.wire.Timing;
import org.entente.participant.peer.wire.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fetches frames by long poll from a peer that cannot dial this site. Several polls wait there at once, so a frame
 * never waits for the next one to arrive. Receipts go by the other connection, since here they would queue behind the
 * polls.
 */
final class Collector implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(Collector.class);
    private static final int POLLS_WAITING = 16;

    /** Keeps a peer that holds no poll from turning this into a busy loop. */
    private static final long MIN_MILLIS_PER_EMPTY_POLL = 50;

    private final Station station;
    private final PeerLink link;
    private final Pipeline receipts;
    private final Attempts attempts;
    private boolean wanted;
    private boolean running;

    Collector(Station station, PeerLink link, Pipeline receipts) {
        this.station = station;
        this.link = link;
        this.receipts = receipts;
        this.attempts = new Attempts(station);
    }

    /** Follows what the peer's latest answer asked for. */
    synchronized void want(boolean asked) {
        wanted = asked;
        if (wanted && !running) {
            running = true;
            station.threads().execute(Interruptible.task(this::run));
        }
    }

    @Override
    public void close() {
        attempts.close();
    }

    private void run() throws InterruptedException {
        while (keepRunning()) {
            try (Wire attempt = attempts.next()) {
                if (attempt == null) {
                    return;
                }
                poll(Greeting.dial(station, link.peer(), attempt).connection());
            } catch (Wire.TooLong | Wire.TooSlow e) {
                link.tally().refused(link.name() + " answered a poll, and sent " + e.getMessage() + ".");
            } catch (Fault | IOException | RuntimeException | OutOfMemoryError e) {
                log.debug("Polling {} failed.", link.name(), e);
            }
        }
    }

    private synchronized boolean keepRunning() {
        running = wanted;
        return running;
    }

    private void poll(Outbound connection) throws IOException, Fault, InterruptedException {
        connection.wire().allowForPoll();
        for (int i = 0; i < POLLS_WAITING; i++) {
            connection.write(Route.POLLS, new byte[0]);
        }
        for (int waiting = POLLS_WAITING; waiting > 0; waiting--) {
            long began = Timing.now();
            Answer answer = connection.read(Route.POLLS);
            connection.wire().liftDeadline();
            take(answer);
            attempts.succeeded();
            want(answer.collect());
            if (answer.collect() && answer.status() == 204) {
                Thread.sleep(Math.max(0, began + MIN_MILLIS_PER_EMPTY_POLL - Timing.now()));
            }
            connection.wire().allowForPoll();
            if (answer.collect()) {
                connection.write(Route.POLLS, new byte[0]);
                waiting++;
            }
        }
    }

    private void take(Answer answer) throws Fault, InterruptedException {
        Greeting.expect(link.name(), answer, answer.status() == 204 ? 204 : 200);
        if (answer.status() == 200) {
            List<Declined> declined;
            try {
                declined = link.inbox().receive(answer.body());
            } catch (Refusal refusal) {
                throw Fault.badAnswer(link.name(), "something other than frames");
            }
            byte[] receipt = Bodies.receipt(answer.delivery(), declined);
            receipts.send(Route.RECEIPTS, receipt, taken -> Greeting.expect(link.name(), taken, 204));
        }
        link.state().heard();
    }
}
