package org.entente.participant.session.store;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.entente.federation.protocol.Notary;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Status.State;
import org.entente.participant.audit.Audit;
import org.entente.participant.store.WriteAheadLog;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.json.JsonMapper;

/** The sessions' rows. Each change is on disk when its call returns. */
@Component
public final class SessionStore {
    /** For so long a restart tells the members again of an end without a model. */
    public static final Duration FAILURES_REPEATED = Duration.ofDays(1);

    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final JsonMapper json;
    private final Audit audit;
    private final String self;
    private final WriteAheadLog databaseLog;

    /** All that a session needs to go on after a restart. */
    public record StoredSession(
            SessionSnapshot snapshot,
            byte[] record,
            @Nullable DatasetConsent consent) {}

    public record ListedSession(long sequence, SessionSnapshot snapshot) {}

    SessionStore(
            JdbcClient jdbc,
            TransactionTemplate transactions,
            JsonMapper json,
            Audit audit,
            Notary notary,
            WriteAheadLog databaseLog) {
        this.databaseLog = databaseLog;
        this.transactions = transactions;
        this.audit = audit;
        this.self = notary.name();
        this.jdbc = jdbc;
        this.json = json;
    }

    /** A proposal, an approval and an end go into the audit log with the record that first shows them. */
    public void save(SessionSnapshot snapshot, byte[] record, @Nullable DatasetConsent consent) {
        String id = snapshot.id().toString();
        transactions.executeWithoutResult(transaction -> {
            SessionSnapshot before = snapshot(snapshot.id()).orElse(null);
            write(snapshot, record, consent);
            if (before == null && snapshot.proposer().equals(self)) {
                audit.record("session.propose", id, snapshot.spec());
            } else if (before == null) {
                audit.recordAs("peer:" + snapshot.proposer(), "session.propose", id, snapshot.spec());
            }
            if (consent != null && (before == null || before.dataset() == null)) {
                audit.record("session.approve", id, consent.toString());
            }
            if (snapshot.state().ended() && (before == null || before.state() != snapshot.state())) {
                auditEnd(snapshot);
            }
        });
    }

    private void auditEnd(SessionSnapshot snapshot) {
        String id = snapshot.id().toString();
        Status.Ending ending = snapshot.ending();
        SessionResult result = snapshot.outcome().result();
        if (ending == null) {
            audit.recordAs(
                    "system",
                    "session.end",
                    id,
                    result == null ? "SUCCEEDED: a summary" : "SUCCEEDED: the model " + result.model());
        } else {
            String actor = ending.site().equals(self) ? "system" : "peer:" + ending.site();
            audit.recordAs(actor, "session.end", id, snapshot.state() + ": " + ending.detail());
        }
    }

    private void write(SessionSnapshot snapshot, byte[] record, @Nullable DatasetConsent consent) {
        jdbc.sql("""
                        INSERT INTO session (id, proposer, arrived_at, changed_at, state, consent, standing, record)
                        VALUES (:id, :proposer, :now, :now, :state, :consent, :standing, :record)
                        ON CONFLICT (id) DO UPDATE
                        SET changed_at = :now, state = :state, consent = :consent, standing = :standing, record = :record""")
                .param("id", snapshot.id().toString())
                .param("proposer", snapshot.proposer())
                .param("now", System.currentTimeMillis())
                .param("state", snapshot.state().name())
                .param("consent", consent == null ? null : json.writeValueAsString(consent))
                .param("standing", json.writeValueAsString(snapshot))
                .param("record", record)
                .update();
    }

    public void settle(UUID id) {
        jdbc.sql("UPDATE session SET settled = 1 WHERE id = ? AND settled = 0")
                .param(id.toString())
                .update();
        // Settling empties the record if the model that it holds was deleted meanwhile.
        if (load(id).isEmpty()) {
            databaseLog.empty();
        }
    }

    /** Only the id stays, and the audit log's entries. */
    public void delete(UUID id, String detail) {
        transactions.executeWithoutResult(transaction -> {
            Stream.of(
                            "DELETE FROM session_traffic WHERE session = ?",
                            "DELETE FROM session WHERE id = ?",
                            "INSERT INTO deleted_session VALUES (?)")
                    .forEach(sql -> jdbc.sql(sql).param(id.toString()).update());
            audit.record("session.delete", id.toString(), detail);
        });
        databaseLog.empty();
    }

    public boolean has(UUID id) {
        return listedIn("session", id);
    }

    public boolean deleted(UUID id) {
        return listedIn("deleted_session", id);
    }

    /** Empty too once a succeeded session's model is deleted: the database then empties the record, which holds it. */
    public Optional<StoredSession> load(UUID id) {
        return jdbc.sql("SELECT standing, record, consent FROM session WHERE id = ? AND length(record) > 0")
                .param(id.toString())
                .query((row, index) -> new StoredSession(snapshot(row), row.getBytes("record"), consent(row)))
                .optional();
    }

    /** Empty until this site has approved. */
    public Optional<DatasetConsent> consent(UUID id) {
        return jdbc.sql("SELECT consent FROM session WHERE id = ? AND consent IS NOT NULL")
                .param(id.toString())
                .query((row, index) -> requireNonNull(consent(row)))
                .optional();
    }

    public Optional<SessionSnapshot> snapshot(UUID id) {
        return jdbc.sql("SELECT standing FROM session WHERE id = ?")
                .param(id.toString())
                .query((row, index) -> snapshot(row))
                .optional();
    }

    /** Newest first. Only endings are sure to be stored, so every unsettled session is offered to {@code present} too. */
    public List<ListedSession> before(
            long sequence, Set<State> states, int limit, UnaryOperator<SessionSnapshot> present) {
        try (Stream<ListedSession> rows = jdbc
                .sql("""
                        SELECT sequence, standing FROM session
                        WHERE sequence < :sequence AND (settled = 0 OR state IN (:states)) ORDER BY sequence DESC""")
                .param("sequence", sequence)
                .param("states", states.stream().map(State::name).toList())
                .query((row, index) -> new ListedSession(row.getLong("sequence"), present.apply(snapshot(row))))
                .stream()) {
            return rows.filter(listed -> states.contains(listed.snapshot.state()))
                    .limit(limit)
                    .toList();
        }
    }

    /** The sessions that have something left to do at a start. */
    public List<UUID> toRestore() {
        return jdbc.sql(
                        "SELECT id FROM session WHERE settled = 0 OR (state <> 'SUCCEEDED' AND changed_at > ?) ORDER BY sequence")
                .param(Instant.now().minus(FAILURES_REPEATED).toEpochMilli())
                .query((row, index) -> UUID.fromString(row.getString(1)))
                .list();
    }

    public long count(State state) {
        return jdbc.sql("SELECT count(*) FROM session WHERE state = ?")
                .param(state.name())
                .query((row, index) -> row.getLong(1))
                .single();
    }

    public long proposedSince(String proposer, Instant since) {
        return jdbc.sql("SELECT count(*) FROM session WHERE proposer = ? AND arrived_at > ?")
                .params(proposer, since.toEpochMilli())
                .query((row, index) -> row.getLong(1))
                .single();
    }

    private boolean listedIn(String table, UUID id) {
        return jdbc.sql("SELECT 1 FROM " + table + " WHERE id = ?")
                .param(id.toString())
                .query((row, index) -> true)
                .optional()
                .isPresent();
    }

    private SessionSnapshot snapshot(ResultSet row) throws SQLException {
        return json.readValue(row.getString("standing"), SessionSnapshot.class);
    }

    private @Nullable DatasetConsent consent(ResultSet row) throws SQLException {
        String text = row.getString("consent");
        return text == null ? null : json.readValue(text, DatasetConsent.class);
    }
}
