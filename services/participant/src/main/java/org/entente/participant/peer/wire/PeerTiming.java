package org.entente.participant.peer.wire;

import java.util.concurrent.ThreadLocalRandom;

/** Every time on the wire, in milliseconds, as it follows from {@code entente.peer.timeout}. */
public record PeerTiming(long timeout) {
    private static final long ORIGIN = System.nanoTime();
    private static final long MAX_HEARTBEAT = 2000;
    private static final long FIRST_RETRY = 50;

    /** A body earns one more timeout for this many bytes. */
    private static final long BYTES_PER_TIMEOUT = 256 << 10;

    /** A clock that starts near zero and never goes back. */
    public static long now() {
        return (System.nanoTime() - ORIGIN) / 1_000_000;
    }

    /** The longest that a healthy connection is quiet, a poll is held or a retry waits. */
    public long heartbeat() {
        return Math.min(MAX_HEARTBEAT, timeout / 4);
    }

    /** How long a message with this body may take. */
    public long allowance(long bytes) {
        return timeout + bytes * timeout / BYTES_PER_TIMEOUT;
    }

    /** Doubles with each failure up to a heartbeat, and is cut by up to half at random. */
    public long backoff(int failures) {
        long ceiling = Math.min(heartbeat(), FIRST_RETRY << Math.min(failures, 16));
        return ThreadLocalRandom.current().nextLong(ceiling / 2, ceiling + 1);
    }
}
