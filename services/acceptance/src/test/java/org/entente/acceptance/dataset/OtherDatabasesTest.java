package org.entente.acceptance.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Reply;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.web.ProblemType;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A real MariaDB, used with every right, and SQLite through a driver in a folder. SQL Server cannot run here. */
@Tag("slow")
class OtherDatabasesTest {
    private static final Path MARIADB = Path.of("/usr/sbin/mariadbd");

    @TempDir
    static Path folder;

    private static Process server;
    private static ServerSocket neverAnswers;
    private static LocalParticipant site;

    @BeforeAll
    static void start() throws Exception {
        assumeTrue(Files.exists(MARIADB), "MariaDB is not installed. .ci/run installs it.");
        String address = startMariaDb();
        String sqlite = "jdbc:sqlite:" + folder.resolve("ward.db");
        try (Connection connection = DriverManager.getConnection(sqlite);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE beds AS SELECT 9007199254740993 AS a, 0.5 AS b, 'north' AS c");
        }
        Path drivers = Files.createDirectory(folder.resolve("drivers"));
        Files.copy(
                Path.of(DriverManager.getDriver(sqlite)
                        .getClass()
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI()),
                drivers.resolve("sqlite.jar"));
        neverAnswers = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
        String connections = "entente.datasets.connections.";
        site = LocalParticipant.start(
                "with-databases",
                Files.createDirectory(folder.resolve("site")),
                "entente.datasets.max-size=1MB",
                "entente.datasets.query-timeout=4s",
                "entente.datasets.drivers=" + drivers,
                connections + "maria.url=jdbc:mariadb://" + address + "/clinic",
                connections + "mysql.url=jdbc:mysql://" + address + "/clinic",
                connections + "absent.url=jdbc:mariadb://" + address + "/absent?password=hush",
                connections + "microsoft.url=jdbc:sqlserver://127.0.0.1:" + neverAnswers.getLocalPort()
                        + ";user=a;password=hush;loginTimeout=1;connectRetryCount=0",
                connections + "lite.url=" + sqlite);
    }

    private static String startMariaDb() throws IOException, SQLException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        server = new ProcessBuilder(
                        MARIADB.toString(),
                        "--no-defaults",
                        "--user=" + System.getProperty("user.name"),
                        "--datadir=" + Files.createDirectory(folder.resolve("maria")),
                        "--socket=" + folder.resolve("socket"),
                        "--bind-address=127.0.0.1",
                        "--port=" + port,
                        "--skip-grant-tables",
                        "--innodb-log-file-size=4M")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("maria.log").toFile())
                .start();
        String address = "127.0.0.1:" + port;
        String url = "jdbc:mariadb://" + address + "/?allowMultiQueries=true";
        await().atMost(Api.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> DriverManager.getConnection(url).close());
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("""
                    CREATE DATABASE clinic CHARACTER SET utf8mb4; USE clinic; SET time_zone = '+01:00';
                    CREATE TABLE patients (a BIGINT UNSIGNED, dose FLOAT, cost DECIMAL(30, 2), stage TINYINT(1),
                      born DATE, seen TIMESTAMP NULL, began YEAR, zip INT(5) ZEROFILL, smoker BIT(1), ward TEXT);
                    INSERT INTO patients VALUES (18446744073709551615, 0.1, 12345678901234567890.25, 2, '2024-01-31',
                      '2024-01-31 19:00', 2019, 2139, 1, 'Zürich');
                    INSERT INTO patients (born) VALUES ('0000-00-00');
                    CREATE SEQUENCE tickets""");
        }
        return address;
    }

    @AfterAll
    static void stop() throws Exception {
        if (server != null) {
            server.destroyForcibly().waitFor();
        }
        if (site != null) {
            site.close();
            neverAnswers.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"maria", "mysql"})
    void theResultBecomesADataset(String connection) {
        JsonNode dataset =
                query(connection, "SELECT * FROM patients ORDER BY a DESC; ").expect(200);

        assertThat(dataset.findValues("missing")).hasSize(10).allMatch(missing -> missing.asInt() == 1);
        assertThat(firstRow())
                .containsExactly(
                        "18446744073709551615",
                        "0.1",
                        "12345678901234567890.25",
                        "2",
                        "45322",
                        "45322.75",
                        "2019",
                        "02139",
                        "true",
                        "Zürich");
    }

    @Test
    void aQueryCannotWrite() {
        Path file = folder.resolve("rows.txt");
        for (String sql : List.of(
                "DELETE FROM patients RETURNING a",
                "SELECT 1; DELETE FROM patients",
                "SELECT NEXTVAL(tickets)",
                "SELECT * FROM patients INTO OUTFILE '" + file + "'")) {
            query("maria", sql).problem(ProblemType.QUERY_FAILED);
        }

        assertThat(query("maria", "SELECT dose FROM patients").ok().path("rows").asInt())
                .isEqualTo(2);
        assertThat(file).doesNotExist();
    }

    /** A result that was fetched whole, or read to its end before closing, would run out of time instead. */
    @Test
    void sizeAndTimeAreBounded() {
        query("maria", "SELECT seq, repeat('x', 100) FROM seq_1_to_1000000000000")
                .problem(ProblemType.TOO_LARGE);
        assertThat(query("maria", "SELECT sum(seq % 7) FROM seq_1_to_1000000000000")
                        .problem(ProblemType.QUERY_FAILED))
                .contains("query-timeout");
    }

    @Test
    void faultsAreNamedAndSecretsAreNot() {
        assertThat(query("maria", "SELECT weight FROM patients").problem(ProblemType.QUERY_FAILED))
                .contains("'weight'");
        assertThat(query("absent", "SELECT 1").problem(ProblemType.SOURCE_UNAVAILABLE))
                .contains("Unknown database")
                .doesNotContain("hush");
        assertThat(query("microsoft", "SELECT 1").problem(ProblemType.SOURCE_UNAVAILABLE))
                .contains("No connection to microsoft")
                .doesNotContain("hush");
    }

    @Test
    void aDriverInTheFolderServesAnyOtherDatabase() {
        query("lite", "DELETE FROM beds RETURNING a").problem(ProblemType.QUERY_FAILED);
        query("lite", "SELECT * FROM beds").expect(200);

        assertThat(firstRow()).containsExactly("9007199254740993", "0.5", "north");
    }

    private static List<String> firstRow() {
        Table table = site.bean(Datasets.class).current("patients").table();
        Cursor row = table.cursor();
        row.next();
        return IntStream.range(0, table.columns().size()).mapToObj(row::text).toList();
    }

    private static Reply query(String connection, String sql) {
        return Api.of(site).put("/datasets/patients/query", Map.of("connection", connection, "sql", sql));
    }
}
