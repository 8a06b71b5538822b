package org.entente.participant.auth;

import java.time.Duration;

/** Allows something a number of times in each window of time. */
final class RateLimit {

    private final int times;
    private final long windowNanos;
    private long windowBegan;
    private int used;

    RateLimit(int times, Duration window) {
        this.times = times;
        this.windowNanos = window.toNanos();
    }

    synchronized boolean tryAcquire() {
        long now = System.nanoTime();
        if (used == 0 || now - windowBegan >= windowNanos) {
            windowBegan = now;
            used = 0;
        }
        if (used == times) {
            return false;
        }
        used++;
        return true;
    }
}
