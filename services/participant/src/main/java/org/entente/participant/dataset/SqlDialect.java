package org.entente.participant.dataset;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.postgresql.core.Parser;

/** What differs between databases: how to bound a query's time and memory, and how to keep it from writing. */
enum SqlDialect {
    POSTGRESQL("PostgreSQL") {
        @Override
        Map<String, String> settings(Duration silence) {
            return Map.of(
                    "ApplicationName", "entente",
                    "loginTimeout", Integer.toString(LOGIN_SECONDS),
                    "socketTimeout", Long.toString(silence.toSeconds()),
                    "maxResultBuffer", "32M",
                    "adaptiveFetch", "true",
                    "adaptiveFetchMaximum", "1000",
                    "defaultRowFetchSize", "10");
        }

        @Override
        void restrict(Statement statement, Duration timeout) throws SQLException {
            statement.execute("SET TRANSACTION READ ONLY; SET LOCAL standard_conforming_strings = on;"
                    + " SET LOCAL IntervalStyle = postgres; SET LOCAL statement_timeout = " + timeout.toMillis());
        }

        /** A second statement could end the read-only transaction, and a COPY could write a file from within it. */
        @Override
        String oneSelect(String sql) throws SQLException {
            String select = "SELECT * FROM (" + sql.strip().replaceFirst(";$", "") + "\n) AS rows";
            // The driver splits statements with this very parser, and the server refuses any that it left joined.
            if (Parser.parseJdbcSql(select, true, false, true, false, false).size() != 1) {
                throw new ApiException(
                        ProblemType.QUERY_FAILED, "The query holds several statements. Send one SELECT.");
            }
            return select;
        }
    },

    MYSQL("The database") {
        @Override
        Map<String, String> settings(Duration silence) {
            return Map.of(
                    "connectTimeout", Integer.toString(1000 * LOGIN_SECONDS),
                    "socketTimeout", Long.toString(silence.toMillis()),
                    "allowMultiQueries", "false",
                    // Otherwise a server could ask for any of this site's files.
                    "allowLocalInfile", "false",
                    // Otherwise a TINYINT(1) of 2 would be read as true, and a YEAR as a date.
                    "tinyInt1isBit", "false",
                    "yearIsDateType", "false");
        }

        @Override
        void restrict(Statement statement, Duration timeout) throws SQLException {
            statement.execute("SET time_zone = '+00:00'");
            statement.execute("START TRANSACTION READ ONLY");
            limit(statement, timeout);
        }

        /** The server runs one statement and changes no table, but SELECT INTO could still write a file. */
        @Override
        String oneSelect(String sql) {
            return SelectCheck.oneSelect(sql, Set.of("INTO"));
        }

        /** The driver would first read all the rows that are left, so the connection is cut. The server rolls back. */
        @Override
        void abandon(Statement statement) throws SQLException {
            statement.getConnection().abort(Runnable::run);
        }
    },

    SQL_SERVER("SQL Server") {
        @Override
        Map<String, String> settings(Duration silence) {
            return Map.of(
                    "applicationName",
                    "entente",
                    "loginTimeout",
                    Integer.toString(LOGIN_SECONDS),
                    "socketTimeout",
                    Long.toString(silence.toMillis()),
                    "responseBuffering",
                    "adaptive");
        }

        @Override
        void abandon(Statement statement) throws SQLException {
            statement.cancel();
            super.abandon(statement);
        }
    },

    OTHER("The database");

    private static final int LOGIN_SECONDS = 20;
    private static final int FETCH_ROWS = 200;
    /** SQL Server has no read-only transaction, and needs no semicolon between two statements. */
    private static final Set<String> WRITING_WORDS =
            Set.of(("ALTER BACKUP BEGIN BULK CALL CHECKPOINT COMMIT CREATE DBCC"
                            + " DECLARE DELETE DENY DISABLE DROP ENABLE EXEC EXECUTE GRANT INSERT INTO KILL MERGE OPENDATASOURCE"
                            + " OPENQUERY OPENROWSET RECEIVE RECONFIGURE RESTORE REVOKE ROLLBACK SET SETUSER SHUTDOWN TRUNCATE"
                            + " UPDATE UPDATETEXT USE WAITFOR WHILE WRITETEXT")
                    .split(" "));

    /** How a message calls the database. */
    final String title;

    SqlDialect(String title) {
        this.title = title;
    }

    static SqlDialect of(String url) {
        if (url.startsWith("jdbc:postgresql:")) {
            return POSTGRESQL;
        }
        if (url.startsWith("jdbc:mariadb:") || url.startsWith("jdbc:mysql:")) {
            return MYSQL;
        }
        return url.startsWith("jdbc:sqlserver:") ? SQL_SERVER : OTHER;
    }

    /** The driver's settings. {@code silence} is the longest wait for the server's next bytes. */
    Map<String, String> settings(Duration silence) {
        return Map.of();
    }

    /** Makes the transaction read-only where the database can, and bounds the query's time and memory. */
    void restrict(Statement statement, Duration timeout) throws SQLException {
        try {
            statement.getConnection().setReadOnly(true);
        } catch (SQLException unsupported) {
            // It is only a hint, and some drivers refuse it. The check of the query and the rollback remain.
        }
        limit(statement, timeout);
    }

    /** The query to send, if {@code sql} is a single SELECT. */
    String oneSelect(String sql) throws SQLException {
        return SelectCheck.oneSelect(sql, WRITING_WORDS);
    }

    /** Ends the query, read to its end or not, and commits nothing. Some drivers would commit on closing. */
    void abandon(Statement statement) throws SQLException {
        Connection connection = statement.getConnection();
        statement.close();
        connection.rollback();
    }

    private static void limit(Statement statement, Duration timeout) throws SQLException {
        statement.setFetchSize(FETCH_ROWS);
        statement.setQueryTimeout((int) Math.min(timeout.toSeconds(), Integer.MAX_VALUE));
    }
}
