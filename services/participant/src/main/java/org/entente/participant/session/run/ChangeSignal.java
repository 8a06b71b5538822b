package org.entente.participant.session.run;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Lets event streams sleep until a session has something new. The session never waits for them. */
public final class ChangeSignal {
    private long count;

    public synchronized long count() {
        return count;
    }

    synchronized void announce() {
        count++;
        notifyAll();
    }

    /** Returns at once if anything was announced since {@link #count} gave {@code seen}. */
    public synchronized void await(long seen, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (count == seen && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }
}
