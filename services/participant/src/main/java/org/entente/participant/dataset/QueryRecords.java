package org.entente.participant.dataset;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.read.Records;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** A query's result, with numbers and dates typed by the database and all else as text. */
final class QueryRecords implements Records {

    /** The states that PostgreSQL, MySQL and SQL Server give a query that was stopped. */
    private static final Set<String> CANCELLED = Set.of("57014", "70100", "HY008");

    private static final String CONNECTION_LOST = "08";

    private final ResultSet rows;
    private final long deadline;
    private final List<String> names = new ArrayList<>();
    private final List<SqlCells.CellReader> readers = new ArrayList<>();
    private final SqlDialect dialect;
    private long line;

    QueryRecords(ResultSet rows, SqlDialect dialect, Duration timeout) throws SQLException {
        this.dialect = dialect;
        this.rows = rows;
        this.deadline = System.nanoTime() + timeout.toNanos();
        ResultSetMetaData columns = rows.getMetaData();
        for (int c = 1; c <= columns.getColumnCount(); c++) {
            names.add(columns.getColumnLabel(c));
            readers.add(
                    SqlCells.reader(columns.getColumnType(c), String.valueOf(columns.getColumnTypeName(c)), dialect));
        }
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public @Nullable Object @Nullable [] next() {
        if (System.nanoTime() - deadline > 0) {
            throw tooSlow();
        }
        try {
            if (!rows.next()) {
                return null;
            }
            line++;
            @Nullable Object[] cells = new Object[names.size()];
            for (int c = 0; c < cells.length; c++) {
                cells[c] = readers.get(c).read(rows, c + 1);
            }
            return cells;
        } catch (SQLException e) {
            throw failure(e, dialect);
        }
    }

    static ApiException failure(SQLException e, SqlDialect dialect) {
        String state = String.valueOf(e.getSQLState());
        if (e instanceof SQLTimeoutException || CANCELLED.contains(state)) {
            return tooSlow();
        }
        ServerErrorMessage server = e instanceof PSQLException known ? known.getServerErrorMessage() : null;
        if (server == null && state.startsWith(CONNECTION_LOST)) {
            return new ApiException(ProblemType.SOURCE_UNAVAILABLE, "The result broke off: " + e.getMessage());
        }
        return new ApiException(
                ProblemType.QUERY_FAILED,
                dialect.title + " refused the query: " + (server == null ? e.getMessage() : server.getMessage())
                        + ". Send one SELECT that only reads.");
    }

    private static ApiException tooSlow() {
        return new ApiException(
                ProblemType.QUERY_FAILED,
                "The query ran out of time, or was cancelled. Narrow it, or raise entente.datasets.query-timeout.");
    }
}
