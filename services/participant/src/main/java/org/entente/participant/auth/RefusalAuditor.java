package org.entente.participant.auth;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.entente.participant.audit.Audit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;

/** Audits refusals of one kind: the first few of a minute one by one, the rest as a count, so none can fill the disk. */
final class RefusalAuditor {

    static final int PER_WINDOW = 20;
    static final Duration WINDOW = Duration.ofMinutes(1);

    private static final Logger log = LoggerFactory.getLogger(RefusalAuditor.class);

    private final Audit audit;
    private final String action;
    private long seen;

    RefusalAuditor(Audit audit, String action) {
        this.audit = audit;
        this.action = action;
    }

    /** False if this minute's limit is reached. */
    boolean record(String actor, String subject, String detail) {
        long number = count();
        if (number == 1) {
            CompletableFuture.delayedExecutor(WINDOW.toSeconds(), TimeUnit.SECONDS)
                    .execute(this::endWindow);
        }
        if (number <= PER_WINDOW) {
            write(actor, subject, detail);
        }
        return number <= PER_WINDOW;
    }

    synchronized void endWindow() {
        long unrecorded = seen - PER_WINDOW;
        seen = 0;
        if (unrecorded > 0) {
            write("system", "many", unrecorded + " more within a minute, not recorded one by one.");
        }
    }

    /** A full disk must not turn a refusal into a failure of the participant. */
    private void write(String actor, String subject, String detail) {
        try {
            audit.recordAs(actor, action, subject, detail);
        } catch (DataAccessException | TransactionException e) {
            log.warn("A {} could not be audited: {}", action, e.toString());
        }
    }

    private synchronized long count() {
        return ++seen;
    }
}
