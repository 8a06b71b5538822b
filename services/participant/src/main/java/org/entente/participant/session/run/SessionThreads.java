package org.entente.participant.session.run;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** The threads that all sessions share. Each pool has a fixed bound, and gives its threads up when idle. */
@Component
final class SessionThreads {
    private static final int EVENT_THREADS = 4;
    private static final Duration STOP_WITHIN = Duration.ofSeconds(1);

    private final ThreadPoolExecutor events = pool("session-", EVENT_THREADS);
    // One more than the processors, so that a site with a single one still takes turns between two long steps.
    private final ThreadPoolExecutor processors =
            pool("compute-", Runtime.getRuntime().availableProcessors() + 1);
    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, threads("session-timer-"), new ThreadPoolExecutor.DiscardPolicy());

    SessionThreads() {
        timer.setRemoveOnCancelPolicy(true);
    }

    /** For work that is quick, or waits only for the disk. */
    void handle(Runnable task) {
        events.execute(task);
    }

    void compute(Runnable task) {
        processors.execute(task);
    }

    Future<?> after(Duration delay, Runnable task) {
        return timer.schedule(() -> handle(task), delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    boolean stopped() {
        return events.isShutdown();
    }

    /** Drops what has not begun. A long computation is left behind: its effects will not be carried out. */
    void stop() {
        timer.shutdownNow();
        events.shutdown();
        processors.shutdown();
        try {
            events.awaitTermination(STOP_WITHIN.toMillis(), TimeUnit.MILLISECONDS);
            processors.awaitTermination(STOP_WITHIN.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static ThreadPoolExecutor pool(String name, int size) {
        var pool = new ThreadPoolExecutor(
                size,
                size,
                1,
                TimeUnit.MINUTES,
                new LinkedBlockingQueue<>(),
                threads(name),
                new ThreadPoolExecutor.DiscardPolicy());
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    private static ThreadFactory threads(String name) {
        var factory = new CustomizableThreadFactory(name);
        factory.setDaemon(true);
        return factory;
    }
}
