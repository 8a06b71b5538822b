package org.entente.participant.session.store;

import java.util.Optional;
import java.util.UUID;
import org.entente.federation.analysis.summary.SummaryTable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tables of the sessions whose analysis is a summary. They are deleted with their sessions. */
@Component
public final class SummaryStore {
    private final JdbcClient jdbc;

    SummaryStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Doing it again changes nothing. */
    public void savePooled(UUID session, byte[] table) {
        jdbc.sql("INSERT OR REPLACE INTO session_summary VALUES (?, ?)")
                .params(session.toString(), table)
                .update();
    }

    /** It does nothing once the session's rows have been erased. */
    public void saveOwn(UUID session, String dataset, byte[] table) {
        jdbc.sql("""
                INSERT OR REPLACE INTO own_summary SELECT :session, :dataset, :table
                WHERE EXISTS (SELECT 1 FROM dataset_pin WHERE session = :session)""")
                .param("session", session.toString())
                .param("dataset", dataset)
                .param("table", table)
                .update();
    }

    public Optional<SummaryTable> pooled(UUID session) {
        return read("session_summary", session);
    }

    public Optional<SummaryTable> own(UUID session) {
        return read("own_summary", session);
    }

    private Optional<SummaryTable> read(String table, UUID session) {
        return jdbc.sql("SELECT figures FROM " + table + " WHERE session = ?")
                .param(session.toString())
                .query((row, index) -> SummaryTable.fromBytes(row.getBytes(1)))
                .optional();
    }
}
