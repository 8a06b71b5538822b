package org.entente.participant.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.Reading;
import org.entente.svm.read.TableReader;
import org.springframework.stereotype.Component;

/** Streams the result of a read-only query from one of the databases that the configuration names. */
@Component
final class DatabaseQueries {

    /** The socket waits this much longer than the query may take, so that the server's own refusal comes first. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    private static final Pattern PASSWORD_IN_URL = Pattern.compile("(?i)(?:password|pwd)=([^&;]+)|[:/]([^:/@]+)@");

    private final DatasetProperties properties;
    private final JdbcDrivers drivers;

    DatabaseQueries(DatasetProperties properties, JdbcDrivers drivers) {
        this.properties = properties;
        this.drivers = drivers;
    }

    Reading run(String connectionName, String sql, Map<String, String> options, Path target) throws IOException {
        for (String option : options.keySet()) {
            if (!ReadOptions.ABOUT_VALUES.contains(option)) {
                throw new ApiException(
                        ProblemType.UNKNOWN_PARAMETER,
                        "The option " + option + " is for files. A query takes " + ReadOptions.ABOUT_VALUES + ".");
            }
        }
        DatasetProperties.Connection source = source(connectionName);
        SqlDialect dialect = SqlDialect.of(source.url());
        Duration timeout = properties.queryTimeout();
        try {
            String select = dialect.oneSelect(sql);
            try (Connection connection = connect(connectionName, source, dialect)) {
                connection.setAutoCommit(false);
                Statement statement = connection.createStatement();
                try {
                    statement.setEscapeProcessing(false);
                    dialect.restrict(statement, timeout);
                    var records = new QueryRecords(statement.executeQuery(select), dialect, timeout);
                    return TableReader.read(records, ReadOptions.parse(options), properties.limits(), target);
                } finally {
                    abandon(statement, dialect);
                }
            }
        } catch (SQLException e) {
            throw QueryRecords.failure(e, dialect);
        }
    }

    private static void abandon(Statement statement, SqlDialect dialect) {
        try {
            dialect.abandon(statement);
        } catch (SQLException broken) {
            // The connection is gone, and the transaction with it. The failure to report is the one that came first.
        }
    }

    private DatasetProperties.Connection source(String name) {
        DatasetProperties.Connection source = properties.connections().get(name);
        if (source == null) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST,
                    "There is no connection named " + name + ". Those under entente.datasets.connections are "
                            + new TreeSet<>(properties.connections().keySet()) + ".");
        }
        return source;
    }

    private Connection connect(String name, DatasetProperties.Connection source, SqlDialect dialect) {
        var settings = new Properties();
        dialect.settings(properties.queryTimeout().plus(GRACE)).forEach(settings::setProperty);
        if (!source.username().isEmpty()) {
            settings.setProperty("user", source.username());
        }
        if (!source.password().isEmpty()) {
            settings.setProperty("password", source.password());
        }
        String cause;
        try {
            Connection connection = drivers.connect(source.url(), settings);
            if (connection != null) {
                return connection;
            }
            cause = "The URL of " + name + " is malformed.";
        } catch (SQLException | IllegalArgumentException e) {
            cause = "No connection to " + name + ": " + withoutSecrets(String.valueOf(e.getMessage()), source);
        }
        throw new ApiException(
                ProblemType.SOURCE_UNAVAILABLE,
                cause + " Check entente.datasets.connections." + name + ", and that the database is running.");
    }

    /** A driver's message may repeat the URL, or part of it, with a password in it. */
    private static String withoutSecrets(String message, DatasetProperties.Connection source) {
        Stream<String> inUrl = PASSWORD_IN_URL
                .matcher(source.url())
                .results()
                .map(found -> found.group(found.group(1) == null ? 2 : 1));
        return Stream.concat(Stream.of(source.url(), source.password()), inUrl)
                .filter(secret -> !secret.isEmpty())
                .reduce(message, (text, secret) -> text.replace(secret, "…"));
    }
}
