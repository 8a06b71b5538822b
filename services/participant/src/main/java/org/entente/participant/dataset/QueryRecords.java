package org.entente.participant.dataset;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.read.Records;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** A query's result, with numbers and dates typed by the database and all else as text. */
final class QueryRecords implements Records {

    private static final String CANCELLED = "57014";

    private final ResultSet rows;
    private final long deadline;
    private final List<String> names = new ArrayList<>();
    private final List<String> types = new ArrayList<>();
    private long line;

    QueryRecords(ResultSet rows, Duration timeout) throws SQLException {
        this.rows = rows;
        this.deadline = System.nanoTime() + timeout.toNanos();
        ResultSetMetaData columns = rows.getMetaData();
        for (int c = 1; c <= columns.getColumnCount(); c++) {
            names.add(columns.getColumnLabel(c));
            types.add(columns.getColumnTypeName(c));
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
                cells[c] = cell(c + 1, types.get(c));
            }
            return cells;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private @Nullable Object cell(int column, String type) throws SQLException {
        String text = rows.getString(column);
        if (text == null || text.endsWith("infinity")) {
            return text;
        }
        return switch (type) {
            case "int2", "int4", "int8", "float4", "float8", "numeric" -> Double.valueOf(text);
            case "bool" -> Boolean.toString(rows.getBoolean(column));
            case "date" -> rows.getObject(column, LocalDate.class).atStartOfDay();
            case "timestamp" -> rows.getObject(column, LocalDateTime.class);
            case "timestamptz" ->
                rows.getObject(column, OffsetDateTime.class)
                        .withOffsetSameInstant(ZoneOffset.UTC)
                        .toLocalDateTime();
            default -> text;
        };
    }

    static ApiException failure(SQLException e) {
        if (CANCELLED.equals(e.getSQLState())) {
            return tooSlow();
        }
        ServerErrorMessage server = e instanceof PSQLException known ? known.getServerErrorMessage() : null;
        if (server == null && String.valueOf(e.getSQLState()).startsWith("08")) {
            return new ApiException(ProblemType.SOURCE_UNAVAILABLE, "The result broke off: " + e.getMessage());
        }
        return new ApiException(
                ProblemType.QUERY_FAILED,
                "PostgreSQL refused the query: " + (server == null ? e.getMessage() : server.getMessage())
                        + ". Send one SELECT that only reads.");
    }

    private static ApiException tooSlow() {
        return new ApiException(
                ProblemType.QUERY_FAILED,
                "The query ran out of time, or was cancelled. Narrow it, or raise entente.datasets.query-timeout.");
    }
}
