package org.entente.benchmark.upload;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A Parquet file with the columns of {@link PatientFile}, as DuckDB writes it. Its measurements hardly compress. */
final class ParquetPatientFile {
    private static final int MEASUREMENTS = 24;
    private static final int BYTES_A_ROW = 196;

    private ParquetPatientFile() {}

    /** Returns the number of rows. */
    static int write(Path file, long bytes) throws IOException {
        int rows = Math.toIntExact(bytes / BYTES_A_ROW);
        String measurements = IntStream.rangeClosed(1, MEASUREMENTS)
                .mapToObj(m -> "CASE WHEN random() > 0.02 THEN random() END AS x" + m)
                .collect(Collectors.joining(", "));
        try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duckDb.createStatement()) {
            statement.execute("COPY (SELECT id, " + measurements + ", 'ward ' || id % 4 AS ward,"
                    + " if(random() < 0.5, 'female', 'male') AS sex, random() < 0.5 AS smoker,"
                    + " if(random() < 0.5, 'yes', 'no') AS disease FROM range(" + rows + ") AS ids(id)) TO '"
                    + file.toString().replace("'", "''") + "' (FORMAT parquet)");
        } catch (SQLException e) {
            throw new IOException(e);
        }
        return rows;
    }
}
