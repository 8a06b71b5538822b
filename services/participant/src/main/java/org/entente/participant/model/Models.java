package org.entente.participant.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.entente.federation.analysis.regression.RegressionResult;
import org.entente.federation.plan.evaluation.Comparison;
import org.entente.participant.audit.Audit;
import org.entente.participant.dataset.DatasetUse;
import org.entente.participant.identity.Identity;
import org.entente.participant.store.DataDir;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.Page;
import org.entente.participant.web.Paging;
import org.entente.participant.web.ProblemType;
import org.entente.svm.encode.Landmarks;
import org.entente.svm.model.Model;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.json.JsonMapper;

/** This site's models. Every write is on disk when it returns, and is harmless to repeat. */
@Component
public final class Models implements DatasetUse {
    private static final String SUMMARY = """
            SELECT position, id, sha256, origin, created_at, label, session, version, dataset,
                provenance ->> '$.spec.name' AS name, provenance ->> '$.members' AS members,
                CAST(provenance ->> '$.evaluation.accuracy' AS REAL) AS accuracy,
                CAST(provenance ->> '$.spec.privacy.epsilon' AS REAL) AS epsilon,
                coalesce(regression ->> '$.analysis', 'svm') AS analysis
            FROM model
            """;
    private static final RowMapper<ModelFiles.Key> KEY =
            (row, number) -> new ModelFiles.Key(row.getString("id"), row.getString("sha256"));
    private static final RowMapper<ListedModel> LISTED = (row, number) -> new ListedModel(
            row.getLong("position"),
            new ModelSummary(
                    row.getString("id"),
                    row.getString("sha256"),
                    ModelOrigin.valueOf(row.getString("origin")),
                    row.getString("created_at"),
                    row.getString("label"),
                    row.getString("session"),
                    (Integer) row.getObject("version"),
                    row.getString("dataset"),
                    row.getString("name"),
                    names(row.getString("members")),
                    (Double) row.getObject("accuracy"),
                    (Double) row.getObject("epsilon"),
                    row.getString("analysis")));

    private record ListedModel(long position, ModelSummary summary) {}

    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final Audit audit;
    private final ModelFiles files;
    private final String site;

    Models(JdbcClient jdbc, TransactionTemplate transactions, Audit audit, DataDir data, Identity identity) {
        this.site = identity.name();
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.audit = audit;
        files = new ModelFiles(data, site);
        files.keepOnly(jdbc.sql("SELECT id, sha256 FROM model").query(KEY).list());
    }

    /** Keeps a session's model, trained on this site's {@code dataset}, and gives the id that every member gives it. */
    public String store(String dataset, Model model, Provenance provenance) {
        return store(dataset, ModelContent.of(model), null, provenance);
    }

    /** The same for a regression. */
    public String store(String dataset, RegressionResult result, Provenance provenance) {
        RegressionResult.Figures figures = result.figures();
        var report =
                new RegressionReport(result.model().family(), figures.coefficients(), figures.fit(), figures.holdout());
        return store(dataset, ModelContent.of(result.model()), report, provenance);
    }

    private String store(String dataset, ModelContent model, @Nullable RegressionReport report, Provenance provenance) {
        String session = provenance.session().toString();
        String id = id(session + "/" + provenance.version());
        put(
                model,
                report,
                summary(id, model, ModelOrigin.SESSION, session, provenance.version(), dataset),
                provenance,
                null);
        return id;
    }

    /** Keeps, beside a stored model, how it compares with one that this site trained alone. */
    public void compare(String id, Comparison comparison, @Nullable Double groupSize) {
        ModelSummary joint = summary(id);
        ModelContent model = ModelContent.of(comparison.aloneModel());
        String alone = id("alone/" + id);
        put(
                model,
                null,
                summary(alone, model, ModelOrigin.ALONE, joint.session(), joint.version(), joint.dataset()),
                null,
                id);
        jdbc.sql("UPDATE model SET local = ? WHERE id = ?")
                .params(json(new LocalFigures(comparison.together(), comparison.alone(), alone, groupSize)), id)
                .update();
    }

    /** Keeps, beside a stored model, what its session told this site. No export holds it. */
    public void keepSiteWarnings(String id, List<String> warnings) {
        jdbc.sql("UPDATE model SET site_warnings = ? WHERE id = ?")
                .params(json(warnings), id)
                .update();
    }

    @Override
    public List<String> trainedOn(String dataset) {
        return jdbc.sql("SELECT id FROM model WHERE dataset = ? ORDER BY position")
                .param(dataset)
                .query((row, number) -> row.getString("id"))
                .list();
    }

    @Override
    public void deleteCopiesOf(String dataset) {
        keys("dataset = :value AND holds_rows AND beside IS NULL", dataset).forEach(key -> delete(key.id()));
    }

    /** The exact kernel keeps its points, and a site's own rows are among them. */
    static boolean holdsRows(Model model) {
        return model.encoding().kernel() instanceof Landmarks;
    }

    /** An import is named by its hash, so that no file can take the place of another model. */
    String adopt(ModelContent model, @Nullable RegressionReport report, @Nullable Provenance provenance) {
        String id = id("import/" + model.sha256());
        put(model, report, summary(id, model, ModelOrigin.IMPORTED, null, null, null), provenance, null);
        audit.record("model.import", id, "sha256 " + model.sha256());
        return id;
    }

    /** Newest first, without the models trained alone. */
    Page<ModelSummary> list(Paging paging, @Nullable String session) {
        List<ListedModel> found = jdbc.sql(SUMMARY + "WHERE position < :before AND beside IS NULL"
                        + " AND (:session IS NULL OR session = :session) ORDER BY position DESC LIMIT :limit")
                .param("before", paging.after(Long.MAX_VALUE))
                .param("session", session)
                .param("limit", paging.limit())
                .query(LISTED)
                .list();
        return paging.page(found, ListedModel::position).map(ListedModel::summary);
    }

    ModelSummary summary(String id) {
        return jdbc.sql(SUMMARY + "WHERE id = ?")
                .param(id)
                .query(LISTED)
                .optional()
                .orElseThrow(() -> new ApiException(
                        ProblemType.NOT_FOUND, "There is no model " + id + ". GET /api/v1/models lists them."))
                .summary();
    }

    StoredModel get(String id) {
        ModelSummary summary = summary(id);
        return new StoredModel(
                summary,
                files.read(new ModelFiles.Key(id, summary.sha256())),
                document(id, "regression", RegressionReport.class).orElse(null),
                document(id, "provenance", Provenance.class).orElse(null),
                document(id, "local", LocalFigures.class).orElse(null),
                document(id, "site_warnings", String[].class).map(List::of).orElse(List.of()));
    }

    /** This site's name, by which a regression finds its intercept. */
    String site() {
        return site;
    }

    ReadyModel ready(String id) {
        return files.ready(new ModelFiles.Key(id, summary(id).sha256()));
    }

    /** 0 if they are unknown, as under differential privacy. */
    long trainingRows(String id) {
        return jdbc.sql("SELECT coalesce(max(provenance ->> '$.rows'), 0) FROM model WHERE id = ?")
                .param(id)
                .query((row, number) -> row.getLong(1))
                .single();
    }

    void delete(String id) {
        String sha256 = summary(id).sha256();
        List<ModelFiles.Key> keys = keys("id = :value OR beside = :value", id);
        transactions.executeWithoutResult(transaction -> {
            jdbc.sql("UPDATE model SET local = NULL WHERE id = (SELECT beside FROM model WHERE id = ?)")
                    .param(id)
                    .update();
            jdbc.sql("DELETE FROM model WHERE id = ?").param(id).update();
            audit.record("model.delete", id, "sha256 " + sha256);
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void afterCommit() {
                    keys.forEach(files::delete);
                }
            });
        });
    }

    private void put(
            ModelContent model,
            @Nullable RegressionReport report,
            ModelSummary summary,
            @Nullable Provenance provenance,
            @Nullable String beside) {
        ModelFiles.Key key = new ModelFiles.Key(summary.id(), summary.sha256());
        List<ModelFiles.Key> earlier = keys("id = :value", summary.id());
        files.write(key, model);
        jdbc.sql("""
                        INSERT INTO model
                            (id, sha256, origin, created_at, label, session, version, dataset, beside, provenance, holds_rows,
                    regression)
                        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                ON CONFLICT (id) DO UPDATE SET sha256 = excluded.sha256, provenance = excluded.provenance,
                    regression = excluded.regression""")
                .params(summary.id(), summary.sha256(), summary.origin().name(), summary.createdAt(), summary.label())
                .param(summary.session())
                .param(summary.version())
                .param(summary.dataset())
                .param(beside)
                .param(provenance == null ? null : json(provenance))
                .param(holdsRows(model.model()))
                .param(report == null ? null : json(report))
                .update();
        earlier.stream().filter(old -> !old.equals(key)).forEach(files::delete);
    }

    private List<ModelFiles.Key> keys(String condition, String value) {
        return jdbc.sql("SELECT id, sha256 FROM model WHERE " + condition)
                .param("value", value)
                .query(KEY)
                .list();
    }

    private <T> Optional<T> document(String id, String column, Class<T> type) {
        return jdbc.sql("SELECT " + column + " FROM model WHERE id = ? AND " + column + " IS NOT NULL")
                .param(id)
                .query((row, number) -> JsonMapper.shared().readValue(row.getString(1), type))
                .optional();
    }

    private static ModelSummary summary(
            String id,
            ModelContent model,
            ModelOrigin origin,
            @Nullable String session,
            @Nullable Integer version,
            @Nullable String dataset) {
        String now = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
        return new ModelSummary(
                id,
                model.sha256(),
                origin,
                now,
                model.model().target().column(),
                session,
                version,
                dataset,
                null,
                null,
                null,
                null,
                model.analysis());
    }

    private static @Nullable List<String> names(@Nullable String json) {
        return json == null ? null : List.of(JsonMapper.shared().readValue(json, String[].class));
    }

    private static String json(Object value) {
        return JsonMapper.shared().writeValueAsString(value);
    }

    private static String id(String name) {
        return UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString();
    }
}
