package org.entente.participant.peer.link;

import org.entente.participant.peer.wire.Timing;

/** Paces the attempts of one thread to connect: with backoff and jitter, unless another thread hurries it. */
final class Retry {
    /** However often it is hurried, attempts begin this far apart. */
    private static final long MIN_MILLIS_APART = 20;

    private final Timing timing;
    private int failures;
    private long lastAttempt = -MIN_MILLIS_APART;
    private boolean hurried = true;
    private boolean stopped;

    Retry(Timing timing) {
        this.timing = timing;
    }

    /** Waits until the next attempt is due; false once stopped. */
    synchronized boolean await() throws InterruptedException {
        long backedOff = Timing.now() + timing.backoff(failures++);
        while (!stopped) {
            long left = (hurried ? lastAttempt + MIN_MILLIS_APART : backedOff) - Timing.now();
            if (left <= 0) {
                hurried = false;
                lastAttempt = Timing.now();
                return true;
            }
            wait(left);
        }
        return false;
    }

    synchronized void succeeded() {
        failures = 0;
    }

    /** An attempt that is under way may be stale already, so this also holds for the one after it. */
    synchronized void hurry() {
        hurried = true;
        notifyAll();
    }

    synchronized void stop() {
        stopped = true;
        notifyAll();
    }
}
