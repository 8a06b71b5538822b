package org.entente.svm.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.entente.svm.read.Samples.file;
import static org.entente.svm.read.Samples.lines;
import static org.entente.svm.read.Samples.read;
import static org.entente.svm.read.Samples.refusedMutations;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.entente.svm.table.Column.Content;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that DuckDB writes, and those of apache/parquet-testing as DuckDB reads them. */
class ParquetTest {
    private static Connection duckDb;

    @TempDir
    Path folder;

    @BeforeAll
    static void connect() throws SQLException {
        duckDb = DriverManager.getConnection("jdbc:duckdb:");
    }

    @AfterAll
    static void close() throws SQLException {
        duckDb.close();
    }

    @Test
    void everyTypeBecomesACell() throws Exception {
        byte[] file = parquet("""
                SELECT 1.1::FLOAT a, 9007199254740993 b, 18446744073709551615::UBIGINT c, 12.50::DECIMAL(5, 2) d,
                  1234567890123456789012.5::DECIMAL(30, 1) e, true f, DATE '2024-01-31' g,
                  TIMESTAMP '2024-01-31 18:00:00' h, TIMESTAMP_NS '1969-12-31 18:00:00' i, TIME '06:00:00' j,
                  INTERVAL 36 HOURS k, '02139' l, {'m': NULL::INT, 'n': 'Zürich'} s,
                  '3f2b8c1e-52a4-4d0e-9a57-3f1c2d8e6b90'::UUID u""", "");

        assertThat(lines(read(file)))
                .containsExactly(
                        "a|b|c|d|e|f|g|h|i|j|k|l|s.m|s.n|u",
                        "1.1|9007199254740993|18446744073709551615|12.5|1234567890123456789012.5|true|45322|45322.75|25568.75"
                                + "|0.25|1.5|02139||Zürich|3f2b8c1e-52a4-4d0e-9a57-3f1c2d8e6b90");
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd, PARQUET_VERSION V2", "gzip", "lz4_raw", "uncompressed"})
    void everyCompressionGivesAllRowGroups(String compression) throws Exception {
        byte[] file = parquet(
                "SELECT i / 4 x, CASE WHEN i % 7 > 0 THEN 'w' || i % 3 END y FROM range(5000) t(i)",
                ", ROW_GROUP_SIZE 2048, COMPRESSION " + compression);

        assertThat(lines(read(file)))
                .isEqualTo(lines(read(file("x,y", 5000, i -> i / 4.0 + "," + (i % 7 > 0 ? "w" + i % 3 : "")))));
    }

    @Test
    void listsBombsAndDamageAreRefused() throws Exception {
        byte[] nested = parquet("SELECT 1 a, [1, 2] doses", "");
        byte[] bomb = parquet("SELECT 0 a, 0 b, 0 c, 0 d FROM range(5000000)", ", ROW_GROUP_SIZE 5000000");

        assertThatThrownBy(() -> read(nested)).hasMessageContainingAll("'doses'", "nested");
        assertThatThrownBy(() -> read(bomb)).hasMessageContaining("bomb");
        assertThat(refusedMutations(parquet("SELECT i, 'w' || i % 3 y FROM range(50) t(i)", ""), 200))
                .isPositive();
    }

    @Test
    void declaredTextStaysTextWhereItsDatesAreUnclear() throws Exception {
        byte[] file = parquet("SELECT '01/02/2024' seen", "");

        assertThat(lines(read(file))).endsWith("01/02/2024");
        assertThat(read(file).warnings()).singleElement().asString().contains("'seen'", "dateOrder");
        assertThat(lines(read(file, "dateOrder=dmy"))).endsWith("45323");
    }

    @Test
    void theSharedFilesAreReadAsDuckDbReadsThem() throws Exception {
        List<Path> files;
        try (Stream<Path> all = Files.list(shared(""))) {
            files = all.filter(file -> file.toString().endsWith(".parquet")).toList();
        }
        assertThat(files).hasSize(14);
        for (Path file : files) {
            byte[] bytes = Files.readAllBytes(file);
            if (file.toString().matches(".*(list_columns|datapage_v2).*")) {
                assertThatThrownBy(() -> read(bytes)).hasMessageContaining("nested");
            } else {
                compare(file, read(bytes, "notMissing=null").table());
            }
        }
    }

    private static void compare(Path file, Table table) throws SQLException {
        Cursor row = table.cursor();
        try (Statement statement = duckDb.createStatement();
                ResultSet expected =
                        statement.executeQuery("FROM read_parquet('" + file + "', binary_as_string = true)")) {
            while (expected.next()) {
                assertThat(row.next()).isTrue();
                for (int c = 0; c < table.columns().size(); c++) {
                    Object cell = expected.getObject(c + 1);
                    if (cell instanceof Number number) {
                        assertThat(row.number(c)).as("%s", file).isEqualTo(Double.parseDouble(number.toString()));
                    } else if (cell instanceof Timestamp) {
                        double days = DateParser.serial(expected.getObject(c + 1, LocalDateTime.class));
                        // DuckDB misreads the date in the year 290000 that Spark wrote as 9089380393200000000 µs.
                        double right = days < 0 ? 25_569 + 9_089_380_393_200.0 / 86_400 : days;
                        assertThat(row.number(c)).as("%s", file).isCloseTo(right, within(1e-6));
                    } else if (table.columns().get(c).content() != Content.DATES) {
                        assertThat(row.text(c)).as("%s", file).isEqualTo(cell == null ? null : cell.toString());
                    }
                }
            }
        }
        assertThat(row.next()).isFalse();
    }

    private byte[] parquet(String query, String options) throws SQLException, IOException {
        Path file = folder.resolve("table.parquet");
        try (Statement statement = duckDb.createStatement()) {
            statement.execute("COPY (" + query + ") TO '" + file + "' (FORMAT parquet" + options + ")");
        }
        return Files.readAllBytes(file);
    }

    private static Path shared(String name) {
        Path file = Path.of(System.getProperty("entente.data"), "raw", "readers", "parquet", name);
        assumeTrue(Files.exists(file), file + " is absent. Name the shared data with -Dentente.data.");
        return file;
    }
}
