package org.entente.participant.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import javax.sql.DataSource;
import org.entente.participant.store.DataDir;
import org.entente.participant.store.Database;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Appends to the audit log. An entry is on disk when the call returns; inside a transaction it commits or rolls back
 * with the change that it describes. An action is written {@code noun.verb}, as in {@code dataset.upload}. No entry may
 * hold anything of a row.
 */
@Component
public final class Audit {

    static final String HEAD_LOST = "audit.head-lost";
    private static final Logger log = LoggerFactory.getLogger(Audit.class);
    private static final String SYSTEM = "system";
    private static final int MAX_TEXT = 4000;

    private final AuditTable table;
    private final TransactionTemplate transactions;
    private final DataDir data;
    private volatile ChainHead kept;

    Audit(JdbcClient jdbc, TransactionTemplate transactions, DataDir data) {
        this.table = new AuditTable(jdbc);
        this.transactions = transactions;
        this.data = data;
        Optional<ChainHead> onDisk = ChainHead.keptIn(data.root());
        kept = onDisk.orElse(ChainHead.EMPTY);
        if (onDisk.isEmpty() && table.head().equals(ChainHead.EMPTY)) {
            write(ChainHead.EMPTY);
        } else if (onDisk.isEmpty()) {
            recordAs(SYSTEM, HEAD_LOST, ChainHead.FILE, "The file was missing or damaged at the start.");
        }
    }

    /** In the name of the caller of the present request, or of {@code system} outside a request. */
    public void record(String action, String subject, String detail) {
        Authentication caller = SecurityContextHolder.getContext().getAuthentication();
        recordAs(caller == null ? SYSTEM : caller.getName(), action, subject, detail);
    }

    /** In another's name, such as {@code peer:zurich}. */
    public void recordAs(String actor, String action, String subject, String detail) {
        transactions.executeWithoutResult(transaction -> {
            AuditEntry entry = append(table, kept, actor, action, subject, detail);
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void afterCommit() {
                    keep(entry);
                }
            });
        });
    }

    /**
     * Records an actor's readable name, unless it is the one last recorded. The log is shown with the name that an actor
     * had at each entry.
     */
    public void noteName(String actor, String name) {
        try {
            // Checked once outside the transaction too, since nearly every call finds nothing new and should take no
            // lock.
            if (isNewName(actor, name)) {
                transactions.executeWithoutResult(transaction -> {
                    if (isNewName(actor, name)) {
                        recordAs(actor, AuditTable.NAMING, actor, name);
                    }
                });
            }
        } catch (DataAccessException | TransactionException e) {
            // A full disk must not lock out the people who could clear it.
            log.warn("A user's name could not be audited: {}", e.toString());
        }
    }

    /** For a command that works on a data folder from outside the participant, which may be running. */
    public static void recordIn(Path folder, String action, String subject, String detail) {
        DataSource database = Database.existingIn(folder);
        var table = new AuditTable(JdbcClient.create(database));
        ChainHead kept = ChainHead.keptIn(folder).orElse(ChainHead.EMPTY);
        String actor = "shell:" + System.getProperty("user.name");
        new TransactionTemplate(new JdbcTransactionManager(database))
                .executeWithoutResult(transaction -> append(table, kept, actor, action, subject, detail));
    }

    /** The newest entry that the head file vouches for. */
    ChainHead head() {
        return kept;
    }

    private boolean isNewName(String actor, String name) {
        return !table.nameOf(bounded(actor), Long.MAX_VALUE).equals(Optional.of(bounded(name)));
    }

    private static AuditEntry append(
            AuditTable table, ChainHead kept, String actor, String action, String subject, String detail) {
        // Going on from the kept head leaves a lasting gap where the newest entries were removed.
        ChainHead stored = table.head();
        ChainHead head = stored.sequence() > kept.sequence() ? stored : kept;
        String time = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
        var entry = AuditEntry.after(head, time, bounded(actor), action, bounded(subject), bounded(detail));
        table.append(entry);
        return entry;
    }

    private synchronized void keep(AuditEntry entry) {
        // The line gives a log collector a copy of the head that this machine cannot rewrite.
        log.info("Audit {} {}", entry.action(), entry.head());
        if (entry.sequence() > kept.sequence()) {
            kept = entry.head();
            try {
                write(entry.head());
            } catch (UncheckedIOException e) {
                log.warn("The audit entry is stored, but its head file could not be written.", e);
            }
        }
    }

    private void write(ChainHead head) {
        data.write(data.root().resolve(ChainHead.FILE), (head + "\n").getBytes(UTF_8));
    }

    /** Also replaces half a surrogate pair, as storing it would, so that what is hashed is what is read back. */
    private static String bounded(String text) {
        String cut = text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "…" : text;
        return new String(cut.getBytes(UTF_8), UTF_8);
    }
}
