package org.entente.benchmark.simulator;

import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Simulated time, in milliseconds, with the queue of actions that are due. */
final class SimulatedClock {
    private record Due(long at, long order, Runnable action) {}

    private final PriorityQueue<Due> queue =
            new PriorityQueue<>(Comparator.comparingLong(Due::at).thenComparingLong(Due::order));
    private long now;
    private long scheduled;

    Instant now() {
        return Instant.ofEpochMilli(now);
    }

    void after(long millis, Runnable action) {
        queue.add(new Due(now + millis, scheduled++, action));
    }

    /** Whether everything had come to rest by {@code limit}. */
    boolean runUntil(long limit) {
        while (!queue.isEmpty() && now <= limit) {
            Due next = queue.remove();
            now = next.at;
            next.action.run();
        }
        return queue.isEmpty();
    }
}
