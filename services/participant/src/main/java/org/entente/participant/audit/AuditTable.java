package org.entente.participant.audit;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

final class AuditTable {

    /** The action of an entry whose detail is its actor's readable name. An index in the database repeats it. */
    static final String NAMING = "user.name";

    private static final int BATCH = 1000;

    private final JdbcClient jdbc;

    AuditTable(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    void append(AuditEntry entry) {
        jdbc.sql("INSERT INTO audit_entry VALUES (?, ?, ?, ?, ?, ?, ?, ?)")
                .params(entry.sequence(), entry.time(), entry.actor(), entry.action())
                .params(entry.subject(), entry.detail(), entry.previous(), entry.hash())
                .update();
    }

    ChainHead head() {
        return jdbc.sql("SELECT sequence, hash FROM audit_entry ORDER BY sequence DESC LIMIT 1")
                .query((row, index) -> new ChainHead(row.getLong(1), row.getString(2)))
                .optional()
                .orElse(ChainHead.EMPTY);
    }

    /** Newest first. A filter that is null lets everything through. */
    List<AuditEntry> before(
            long sequence, int limit, @Nullable String actor, @Nullable String action, @Nullable String subject) {
        return jdbc.sql("""
                        SELECT * FROM audit_entry
                        WHERE sequence < ? AND actor = coalesce(?, actor) AND action = coalesce(?, action)
                          AND subject = coalesce(?, subject)
                        ORDER BY sequence DESC LIMIT ?""")
                .param(sequence)
                .param(actor)
                .param(action)
                .param(subject)
                .param(limit)
                .query(AuditEntry.class)
                .list();
    }

    /** The readable name that the actor had at that entry. */
    Optional<String> nameOf(String actor, long sequence) {
        return jdbc.sql("SELECT detail FROM audit_entry WHERE action = '" + NAMING + "' AND actor = ? AND sequence <= ?"
                        + " ORDER BY sequence DESC LIMIT 1")
                .params(actor, sequence)
                .query((row, index) -> row.getString(1))
                .optional();
    }

    /** Oldest first, in batches, so that a slow reader holds no connection. */
    void forEach(Consumer<AuditEntry> reader) {
        long last = Long.MIN_VALUE;
        List<AuditEntry> batch;
        do {
            batch = jdbc.sql("SELECT * FROM audit_entry WHERE sequence > ? ORDER BY sequence LIMIT ?")
                    .params(last, BATCH)
                    .query(AuditEntry.class)
                    .list();
            for (AuditEntry entry : batch) {
                reader.accept(entry);
                last = entry.sequence();
            }
        } while (batch.size() == BATCH);
    }
}
