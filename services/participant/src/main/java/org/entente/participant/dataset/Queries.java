package org.entente.participant.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import java.util.TreeSet;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.Reading;
import org.entente.svm.read.TableReader;
import org.postgresql.Driver;
import org.postgresql.core.Parser;
import org.springframework.stereotype.Component;

/** Streams the result of a read-only query from one of the databases that the configuration names. */
@Component
final class Queries {

    private static final int FETCH_ROWS = 1000;

    private final DatasetProperties properties;

    Queries(DatasetProperties properties) {
        this.properties = properties;
    }

    Reading run(String connectionName, String sql, Map<String, String> options, Path target) throws IOException {
        for (String option : options.keySet()) {
            if (!ReadOptions.ABOUT_VALUES.contains(option)) {
                throw new ApiException(
                        ProblemType.UNKNOWN_PARAMETER,
                        "The option " + option + " is for files. A query takes " + ReadOptions.ABOUT_VALUES + ".");
            }
        }
        Duration timeout = properties.queryTimeout();
        // The transaction is never committed: closing the connection rolls it back.
        try (Connection connection = connect(connectionName);
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.setEscapeProcessing(false);
            statement.execute("SET TRANSACTION READ ONLY; SET LOCAL standard_conforming_strings = on;"
                    + " SET LOCAL statement_timeout = " + timeout.toMillis());
            try (ResultSet rows = statement.executeQuery(oneSelect(sql))) {
                return TableReader.read(
                        new QueryRecords(rows, timeout), ReadOptions.parse(options), properties.limits(), target);
            }
        } catch (SQLException e) {
            throw QueryRecords.failure(e);
        }
    }

    /** A second statement could end the read-only transaction, and a COPY could write a file from within it. */
    private static String oneSelect(String sql) throws SQLException {
        String bare = sql.strip();
        String select =
                "SELECT * FROM (" + (bare.endsWith(";") ? bare.substring(0, bare.length() - 1) : bare) + "\n) AS rows";
        // The driver splits statements with this very parser, and the server refuses any that it left joined.
        if (Parser.parseJdbcSql(select, true, false, true, false, false).size() != 1) {
            throw new ApiException(ProblemType.QUERY_FAILED, "The query holds several statements. Send one SELECT.");
        }
        return select;
    }

    private Connection connect(String name) {
        DatasetProperties.Connection source = properties.connections().get(name);
        if (source == null) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST,
                    "There is no connection named " + name + ". Those under entente.datasets.connections are "
                            + new TreeSet<>(properties.connections().keySet()) + ".");
        }
        var settings = new Properties();
        if (!source.username().isEmpty()) {
            settings.setProperty("user", source.username());
        }
        if (!source.password().isEmpty()) {
            settings.setProperty("password", source.password());
        }
        settings.setProperty("ApplicationName", "entente");
        settings.setProperty("loginTimeout", "20");
        settings.setProperty(
                "socketTimeout", Long.toString(properties.queryTimeout().toSeconds() + 10));
        settings.setProperty("maxResultBuffer", "32M");
        settings.setProperty("adaptiveFetch", "true");
        settings.setProperty("adaptiveFetchMaximum", Integer.toString(FETCH_ROWS));
        settings.setProperty("defaultRowFetchSize", "10");
        String remedy = " Check entente.datasets.connections." + name + ", and that the database is running.";
        try {
            // The driver's own message for a malformed URL would repeat it, with any password in it.
            Connection connection =
                    Driver.parseURL(source.url(), null) == null ? null : new Driver().connect(source.url(), settings);
            if (connection == null) {
                throw new ApiException(
                        ProblemType.SOURCE_UNAVAILABLE, "The URL of " + name + " is malformed." + remedy);
            }
            return connection;
        } catch (SQLException e) {
            throw new ApiException(
                    ProblemType.SOURCE_UNAVAILABLE, "No connection to " + name + ": " + e.getMessage() + remedy);
        }
    }
}
