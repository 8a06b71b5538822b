package org.entente.participant.session.run;

import java.time.Duration;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Runs one session's tasks one at a time, with its id in the log. It has no thread of its own, and posting never waits:
 * whoever holds the turn sees to what was posted meanwhile.
 */
final class SessionMailbox {
    private static final Logger log = LoggerFactory.getLogger(SessionMailbox.class);
    private static final String LOG_KEY = "session";
    private static final long MAX_BACKLOG_BYTES = 32 << 20;

    private final String session;
    private final Executor threads;
    private final Queue<Runnable> posted = new ConcurrentLinkedQueue<>();
    private final ReentrantLock turn = new ReentrantLock();
    private final AtomicBoolean turnScheduled = new AtomicBoolean();
    private final AtomicLong backlog = new AtomicLong();

    SessionMailbox(UUID session, Executor threads) {
        this.session = session.toString();
        this.threads = threads;
    }

    void post(Runnable task) {
        posted.add(task);
        scheduleTurn();
    }

    /** Posts a task that holds so many bytes until it runs. False, with nothing posted, if too many are held already. */
    boolean offer(long bytes, Runnable task) {
        if (backlog.addAndGet(bytes) > MAX_BACKLOG_BYTES) {
            backlog.addAndGet(-bytes);
            return false;
        }
        post(() -> {
            backlog.addAndGet(-bytes);
            task.run();
        });
        return true;
    }

    /** Waits for the turn, and runs the task on this thread, after those that were posted before. */
    void run(Runnable task) {
        turn.lock();
        runAndUnlock(task);
    }

    /** The same, unless the turn does not come in time. */
    boolean tryRun(Duration patience, Runnable task) {
        try {
            if (!turn.tryLock(patience.toNanos(), TimeUnit.NANOSECONDS)) {
                return false;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        runAndUnlock(task);
        return true;
    }

    boolean empty() {
        return posted.isEmpty();
    }

    /** While the turn is held there is nothing to schedule, since its holder comes here again as it lets go. */
    private void scheduleTurn() {
        if (!posted.isEmpty() && !turn.isLocked() && turnScheduled.compareAndSet(false, true)) {
            threads.execute(() -> {
                turnScheduled.set(false);
                if (turn.tryLock()) {
                    runAndUnlock(() -> {});
                }
            });
        }
    }

    private void runAndUnlock(Runnable task) {
        MDC.put(LOG_KEY, session);
        try {
            // What is posted from now on waits for the next turn, so that a busy session starves no other.
            for (int left = posted.size(); left > 0; left--) {
                runLogged(posted.remove());
            }
            task.run();
        } finally {
            MDC.remove(LOG_KEY);
            turn.unlock();
            scheduleTurn();
        }
    }

    private static void runLogged(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | OutOfMemoryError e) {
            log.error("A session's task failed.", e);
        }
    }
}
