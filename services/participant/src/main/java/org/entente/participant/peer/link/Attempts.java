package org.entente.participant.peer.link;

import org.entente.participant.peer.wire.Timing;
import org.entente.participant.peer.wire.Wire;
import org.jspecify.annotations.Nullable;

/** One thread's attempts to connect, paced by backoff with jitter. Another thread may hurry them, or end them. */
final class Attempts implements AutoCloseable {
    /** However often they are hurried, attempts begin this far apart. */
    private static final long MIN_MILLIS_APART = 20;

    private final Station station;
    private @Nullable Wire current;
    private int failures;
    private long lastBegan = -MIN_MILLIS_APART;
    private boolean hurried = true;
    private boolean closed;

    Attempts(Station station) {
        this.station = station;
    }

    /** Waits until the next attempt is due, and gives its wire; null once closed. */
    synchronized @Nullable Wire next() throws InterruptedException {
        long backedOff = Timing.now() + station.timing().backoff(failures++);
        while (!closed) {
            long left = (hurried ? lastBegan + MIN_MILLIS_APART : backedOff) - Timing.now();
            if (left <= 0) {
                hurried = false;
                lastBegan = Timing.now();
                current = station.wires().create();
                return current;
            }
            wait(left);
        }
        return null;
    }

    synchronized long lastBegan() {
        return lastBegan;
    }

    synchronized void succeeded() {
        failures = 0;
    }

    /** An attempt that is under way may be stale already, so this also holds for the one after it. */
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
