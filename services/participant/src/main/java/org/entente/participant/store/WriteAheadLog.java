package org.entente.participant.store;

import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.DependsOn;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Takes deleted records out of SQLite's files. SQLite zeroes a deleted record, but only in a new copy of its page at
 * the end of the log. The older copies stay in the log and in the database file until the log is applied and cut.
 */
@Component
@DependsOn("dataSource")
public final class WriteAheadLog implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(WriteAheadLog.class);

    /** Writers are held up while the log waits for readers, so the wait is short. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private static final Duration RETRY_AFTER = Duration.ofSeconds(3);

    private final DataSource database;
    private final ScheduledThreadPoolExecutor timer;
    private final AtomicBoolean retryDue = new AtomicBoolean();

    WriteAheadLog(DataDir data) {
        // A connection of its own, since its short patience must not pass into the pool.
        this.database = Database.in(data.root());
        var threads = new CustomizableThreadFactory("sqlite-log-");
        threads.setDaemon(true);
        this.timer = new ScheduledThreadPoolExecutor(1, threads, new ThreadPoolExecutor.DiscardPolicy());
        // A crash may have come between a deletion and this step.
        empty();
    }

    /**
     * Call it after a deletion has committed. The log is empty on return, unless a long reader such as a backup still
     * needs it, or the caller is in a transaction. It is then emptied as soon as it can be.
     */
    public void empty() {
        boolean emptied = !TransactionSynchronizationManager.isActualTransactionActive() && tryToEmpty();
        if (!emptied && retryDue.compareAndSet(false, true)) {
            var unused = timer.schedule(this::retry, RETRY_AFTER.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void retry() {
        retryDue.set(false);
        empty();
    }

    /** SQLite turns a second checkpoint away without waiting, so callers take turns here. */
    private synchronized boolean tryToEmpty() {
        try (var connection = database.getConnection();
                var statement = connection.createStatement()) {
            statement.execute("PRAGMA busy_timeout = " + PATIENCE.toMillis());
            try (var result = statement.executeQuery("PRAGMA wal_checkpoint(TRUNCATE)")) {
                return result.next() && result.getInt("busy") == 0;
            }
        } catch (SQLException e) {
            log.warn("The database's log cannot be emptied yet: {}", e.toString());
            return false;
        }
    }
}
