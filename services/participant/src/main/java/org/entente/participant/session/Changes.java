package org.entente.participant.session;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Lets event streams sleep until a session has something new. The session never waits for them. */
final class Changes {
    private long count;

    synchronized long count() {
        return count;
    }

    synchronized void announce() {
        count++;
        notifyAll();
    }

    /** Returns at once if anything was announced since {@link #count} gave {@code seen}. */
    synchronized void await(long seen, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (count == seen && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }
}
