package org.entente.participant.dataset;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.entente.participant.dataset.Dataset.DatasetColumn;
import org.entente.participant.dataset.Dataset.ReadGuess;
import org.entente.participant.dataset.lake.LakeSnapshot;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** What the database knows of datasets, their batches and the pins on them. */
@Component
final class DatasetCatalog {

    record Pin(String dataset, long version, String batch, String keep) {}

    record Listed(long position, Batch batch) {}

    private static final TypeReference<List<String>> TEXTS = new TypeReference<>() {};
    private static final TypeReference<List<ReadGuess>> GUESSES = new TypeReference<>() {};
    private static final TypeReference<List<DatasetColumn>> COLUMNS = new TypeReference<>() {};
    private static final TypeReference<Map<String, String>> OPTIONS = new TypeReference<>() {};

    private final JdbcClient jdbc;

    DatasetCatalog(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Optional<Dataset> find(String name) {
        return jdbc.sql("SELECT * FROM dataset WHERE name = ?")
                .param(name)
                .query((row, n) -> dataset(row))
                .optional();
    }

    Dataset get(String name) {
        return find(name).orElseThrow(() -> noSuch(name));
    }

    static ApiException noSuch(String name) {
        return new ApiException(
                ProblemType.NOT_FOUND,
                "There is no dataset named " + name + ". Upload it with PUT /api/v1/datasets/" + name + ".");
    }

    List<Dataset> list(String after, int limit) {
        return jdbc.sql("SELECT * FROM dataset WHERE name > ? ORDER BY name LIMIT ?")
                .params(after, limit)
                .query((row, n) -> dataset(row))
                .list();
    }

    void save(Dataset dataset) {
        jdbc.sql("""
                INSERT INTO dataset VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
                (version, updated_at, row_count, columns, auto_approve, options, guesses, warnings, lake) =
                (excluded.version, excluded.updated_at, excluded.row_count, excluded.columns, excluded.auto_approve,
                 excluded.options, excluded.guesses, excluded.warnings, excluded.lake)""")
                .params(dataset.name(), dataset.version(), dataset.updatedAt().toString(), dataset.rows())
                .params(json(dataset.columns()), json(dataset.autoApprove()), json(dataset.options()))
                .params(json(dataset.guesses()), json(dataset.warnings()))
                .param(dataset.lake() == null ? null : json(dataset.lake()))
                .update();
    }

    /** Takes its batches and their pins with it. */
    void delete(String name) {
        jdbc.sql("DELETE FROM dataset WHERE name = ?").param(name).update();
    }

    void addBatch(String name, Batch batch) {
        jdbc.sql("INSERT INTO dataset_batch VALUES (NULL, ?, ?, 1, ?, ?, ?, ?)")
                .params(batch.id(), name, batch.createdAt().toString(), batch.rows())
                .params(json(batch.guesses()), json(batch.warnings()))
                .update();
    }

    void addLake(String batch, LakeSnapshot snapshot) {
        jdbc.sql("INSERT INTO lake_snapshot VALUES (?, ?)")
                .params(batch, json(snapshot))
                .update();
    }

    Optional<LakeSnapshot> lakeOf(String batch) {
        return jdbc.sql("SELECT snapshot FROM lake_snapshot WHERE batch = ?")
                .param(batch)
                .query((row, n) -> JsonMapper.shared().readValue(row.getString(1), LakeSnapshot.class))
                .optional();
    }

    List<Listed> batches(String name, long after, int limit) {
        return jdbc.sql("SELECT * FROM dataset_batch WHERE dataset = ? AND live AND position > ? ORDER BY 1 LIMIT ?")
                .params(name, after, limit)
                .query((row, n) -> new Listed(row.getLong("position"), batch(row)))
                .list();
    }

    Batch batch(String name, String id) {
        return jdbc.sql("SELECT * FROM dataset_batch WHERE dataset = ? AND id = ? AND live")
                .params(get(name).name(), id)
                .query((row, n) -> batch(row))
                .optional()
                .orElseThrow(() -> new ApiException(
                        ProblemType.NOT_FOUND,
                        "The dataset " + name + " has no batch " + id + ". GET /api/v1/datasets/" + name
                                + "/rows lists its batches."));
    }

    List<String> batchIds(String name) {
        return jdbc.sql("SELECT id FROM dataset_batch WHERE dataset = ? AND live ORDER BY position")
                .param(name)
                .query((row, n) -> row.getString(1))
                .list();
    }

    void retire(String batch) {
        jdbc.sql("UPDATE dataset_batch SET live = 0 WHERE id = ?").param(batch).update();
    }

    /** Forgets the batches that neither a dataset nor a session holds, and returns the ids of all the others. */
    List<String> keptBatches() {
        jdbc.sql("DELETE FROM dataset_batch WHERE NOT live AND id NOT IN (SELECT batch FROM dataset_pin)")
                .update();
        return jdbc.sql("SELECT id FROM dataset_batch")
                .query((row, n) -> row.getString(1))
                .list();
    }

    void pin(UUID session, String name, long version, String keep) {
        unpin(session);
        jdbc.sql("INSERT INTO dataset_pin SELECT ?, id, ?, ? FROM dataset_batch WHERE dataset = ? AND live")
                .params(session.toString(), version, keep, name)
                .update();
    }

    void unpin(UUID session) {
        jdbc.sql("DELETE FROM dataset_pin WHERE session = ?")
                .param(session.toString())
                .update();
    }

    List<UUID> pinners() {
        return jdbc.sql("SELECT DISTINCT session FROM dataset_pin")
                .query((row, n) -> UUID.fromString(row.getString(1)))
                .list();
    }

    List<Pin> pins(UUID session) {
        return jdbc.sql("""
                SELECT dataset, version, batch, keep FROM dataset_pin JOIN dataset_batch ON id = batch
                WHERE session = ? ORDER BY position""")
                .param(session.toString())
                .query((row, n) -> new Pin(row.getString(1), row.getLong(2), row.getString(3), row.getString(4)))
                .list();
    }

    private static Dataset dataset(ResultSet row) throws SQLException {
        String lake = row.getString("lake");
        return new Dataset(
                row.getString("name"),
                row.getLong("version"),
                Instant.parse(row.getString("updated_at")),
                row.getInt("row_count"),
                parse(row, "columns", COLUMNS),
                parse(row, "auto_approve", TEXTS),
                parse(row, "options", OPTIONS),
                parse(row, "guesses", GUESSES),
                parse(row, "warnings", TEXTS),
                lake == null ? null : JsonMapper.shared().readValue(lake, Dataset.LakeOrigin.class));
    }

    private static Batch batch(ResultSet row) throws SQLException {
        return new Batch(
                row.getString("id"),
                Instant.parse(row.getString("created_at")),
                row.getInt("row_count"),
                parse(row, "guesses", GUESSES),
                parse(row, "warnings", TEXTS));
    }

    private static <T> T parse(ResultSet row, String column, TypeReference<T> type) throws SQLException {
        return JsonMapper.shared().readValue(row.getString(column), type);
    }

    private static String json(Object value) {
        return JsonMapper.shared().writeValueAsString(value);
    }
}
