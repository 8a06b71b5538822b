package org.entente.acceptance.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Reply;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.web.ProblemType;
import org.entente.svm.table.Cursor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Against a real PostgreSQL, as its superuser, so that only the participant stands between a query and the data. */
class QueryTest {

    private static EmbeddedPostgres postgres;
    private static LocalParticipant site;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException, SQLException {
        postgres = EmbeddedPostgres.builder().setPGStartupWait(Api.PATIENCE).start();
        try (Connection connection = postgres.getPostgresDatabase().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("""
                    CREATE TABLE patients (age int, dose real, cost numeric, smoker bool, born date, seen timestamptz, ward text);
                    INSERT INTO patients VALUES (63, 0.1, 1234.50, true, '2024-01-31', '2024-01-31 19:00+01', 'Zürich'),
                                                (NULL, 'NaN', NULL, NULL, NULL, NULL, NULL);
                    CREATE FUNCTION purge() RETURNS int LANGUAGE sql AS 'DELETE FROM patients RETURNING 1'""");
        }
        String url = "jdbc:postgresql://127.0.0.1:" + postgres.getPort();
        site = LocalParticipant.start(
                "with-database",
                folder,
                "entente.datasets.max-size=1MB",
                "entente.datasets.connections.warehouse.url=" + url + "/postgres",
                "entente.datasets.connections.warehouse.username=postgres",
                "entente.datasets.connections.absent.url=" + url + "/absent?user=postgres&password=hush");
    }

    @AfterAll
    static void stop() throws IOException {
        site.close();
        postgres.close();
    }

    @Test
    void theResultBecomesADataset() {
        JsonNode dataset = query("warehouse", "SELECT * FROM patients WHERE ward IS DISTINCT FROM ';' ORDER BY age;")
                .expect(200);
        Cursor row = site.bean(Datasets.class).current("patients").table().cursor();
        row.next();

        assertThat(dataset.path("rows").asInt()).isEqualTo(2);
        assertThat(dataset.findValues("missing")).hasSize(7).allMatch(missing -> missing.asInt() == 1);
        assertThat(IntStream.range(0, 7).mapToObj(row::text))
                .containsExactly("63", "0.1", "1234.5", "true", "45322", "45322.75", "Zürich");
    }

    @Test
    void longNumbersKeepEveryDigitAndIntervalsAreDays() {
        query(
                        "warehouse",
                        "SELECT 9007199254740993::bigint a, 12345678901234567890.25::numeric b, interval '1 year -36 hours' c, time '18:00' d")
                .expect(200);
        Cursor row = site.bean(Datasets.class).current("patients").table().cursor();
        row.next();

        assertThat(List.of(row.text(0), row.text(1))).containsExactly("9007199254740993", "12345678901234567890.25");
        assertThat(List.of(row.number(2), row.number(3))).containsExactly(363.75, 0.75);
    }

    @Test
    void aSessionKeepsTheUploadsReleasedColumnsAfterAReplacement() {
        Datasets datasets = site.bean(Datasets.class);
        UUID session = UUID.randomUUID();
        Api.of(site)
                .put("/datasets/patients/query?keep=Ward", Map.of("connection", "warehouse", "sql", "TABLE patients"))
                .expect(200);
        datasets.pin("patients", session);
        query("warehouse", "TABLE patients").expect(200);

        assertThat(datasets.pinned(session).orElseThrow()).matches(held -> held.keeps("ward") && !held.keeps("age"));
        assertThat(datasets.current("patients").keeps("ward")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DELETE FROM patients RETURNING *",
                "WITH gone AS (DELETE FROM patients RETURNING *) SELECT * FROM gone",
                "SELECT purge()",
                "SELECT 1) AS a; COMMIT; DELETE FROM patients; SELECT * FROM (SELECT 1",
                "SELECT set_config('transaction_read_only', 'off', true), purge()"
            })
    void aQueryCannotWrite(String sql) {
        query("warehouse", sql).problem(ProblemType.QUERY_FAILED);

        assertThat(query("warehouse", "SELECT age FROM patients")
                        .ok()
                        .path("rows")
                        .asInt())
                .isEqualTo(2);
    }

    /** A result that was fetched whole would never end. */
    @Test
    void theResultIsStreamedUpToTheLimit() {
        query("warehouse", "SELECT generate_series(1, 1000000000000) AS n, repeat('x', 100) AS filler")
                .problem(ProblemType.TOO_LARGE);
    }

    @Test
    void faultsAreNamedAndSecretsAreNot() {
        assertThat(query("warehouse", "SELECT weight FROM patients").problem(ProblemType.QUERY_FAILED))
                .contains("\"weight\" does not exist");
        assertThat(query("elsewhere", "SELECT 1").problem(ProblemType.INVALID_REQUEST))
                .contains("[absent, warehouse]");
        assertThat(query("absent", "SELECT 1").problem(ProblemType.SOURCE_UNAVAILABLE))
                .contains("does not exist")
                .doesNotContain("hush");
    }

    private static Reply query(String connection, String sql) {
        return Api.of(site).put("/datasets/patients/query", Map.of("connection", connection, "sql", sql));
    }
}
