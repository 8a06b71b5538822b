package org.entente.participant.peer.link;

import org.entente.participant.peer.wire.DeadlineSocket;
import org.entente.participant.peer.wire.PeerTiming;
import org.jspecify.annotations.Nullable;

/** One thread's attempts to connect, paced by backoff with jitter. Another thread may hurry them, or end them. */
final class ConnectionAttempts implements AutoCloseable {
    /** However often they are hurried, attempts begin at least this far apart. */
    private static final long MIN_MILLIS_APART = 20;

    private final LinkServices services;
    private @Nullable DeadlineSocket current;
    private int failures;
    private long extraPause;
    private long lastBegan = -MIN_MILLIS_APART;
    private boolean hurried = true;
    private boolean closed;

    ConnectionAttempts(LinkServices services) {
        this.services = services;
    }

    /** Waits until the next attempt is due, and gives its socket, not yet connected; null once closed. */
    synchronized @Nullable DeadlineSocket next() throws InterruptedException {
        long backedOff = PeerTiming.now() + services.timing().backoff(failures++) + extraPause;
        extraPause = 0;
        while (!closed) {
            long left = (hurried ? lastBegan + MIN_MILLIS_APART : backedOff) - PeerTiming.now();
            if (left <= 0) {
                hurried = false;
                lastBegan = PeerTiming.now();
                current = services.sockets().create();
                return current;
            }
            wait(left);
        }
        return null;
    }

    synchronized long lastBegan() {
        return lastBegan;
    }

    /** Puts the next attempt off by this much more, unless it is hurried. */
    synchronized void pause(long millis) {
        extraPause = millis;
    }

    synchronized void succeeded() {
        failures = 0;
    }

    /** Skips the backoff. If an attempt is under way, the next one is hurried, since this one may fail for an old reason. */
    synchronized void hurry() {
        hurried = true;
        notifyAll();
    }

    synchronized boolean closed() {
        return closed;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (current != null) {
            current.close();
        }
        notifyAll();
    }
}
