package org.entente.participant.dataset;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.function.Function;
import org.entente.svm.read.Records;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PGInterval;

/** Turns the values of a query's column into the cells of {@link Records}. Whole numbers and decimals keep every digit. */
final class SqlCells {
    interface CellReader {
        @Nullable
        Object read(ResultSet rows, int column) throws SQLException;
    }

    /** The codes that the drivers of SQL Server and Oracle give a timestamp with an offset. */
    private static final int DATETIMEOFFSET = -155;

    private static final int ORACLE_TIMESTAMPTZ = -101;

    private SqlCells() {}

    /** @param type one of {@link Types} */
    static CellReader reader(int type, String typeName, SqlDialect dialect) {
        if (dialect != SqlDialect.POSTGRESQL) {
            return standard(type);
        }
        CellReader finite = switch (typeName) {
            case "timestamptz" -> standard(Types.TIMESTAMP_WITH_TIMEZONE);
            case "interval" -> (rows, column) -> days(new PGInterval(rows.getString(column)));
            case "money", "bit", "bytea" -> ResultSet::getString;
            default -> standard(type);
        };
        // PostgreSQL has infinite dates and decimals, which the reader then refuses by name.
        return (rows, column) -> {
            String text = rows.getString(column);
            return text == null || text.equals("NaN") || text.endsWith("nfinity") ? text : finite.read(rows, column);
        };
    }

    private static CellReader standard(int type) {
        return switch (type) {
            case Types.NUMERIC, Types.DECIMAL -> ResultSet::getBigDecimal;
            case Types.DOUBLE, Types.FLOAT -> unlessNull(ResultSet::getDouble);
            // The float 0.1 is meant as 0.1, and not as 0.10000000149.
            case Types.REAL ->
                (rows, column) ->
                        rows.getObject(column) instanceof Number number ? Double.valueOf(number.toString()) : null;
            case Types.BIT, Types.BOOLEAN ->
                unlessNull((rows, column) -> rows.getObject(column) instanceof Boolean flag
                        ? flag.toString()
                        : BigDecimal.valueOf(rows.getLong(column)));
            case Types.DATE -> converted(LocalDate.class, LocalDate::atStartOfDay);
            case Types.TIMESTAMP -> converted(LocalDateTime.class, moment -> moment);
            case Types.TIMESTAMP_WITH_TIMEZONE, DATETIMEOFFSET, ORACLE_TIMESTAMPTZ ->
                converted(
                        OffsetDateTime.class,
                        moment -> moment.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime());
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY ->
                (rows, column) -> {
                    byte[] bytes = rows.getBytes(column);
                    return bytes == null ? null : HexFormat.of().formatHex(bytes);
                };
            // Whole numbers too are read from their digits, which keeps long ones whole and padded ones padded.
            default -> ResultSet::getString;
        };
    }

    private static CellReader unlessNull(CellReader primitive) {
        return (rows, column) -> {
            Object value = primitive.read(rows, column);
            return rows.wasNull() ? null : value;
        };
    }

    private static <T> CellReader converted(Class<T> type, Function<T, LocalDateTime> toUtc) {
        return (rows, column) -> {
            try {
                T value = rows.getObject(column, type);
                return value == null ? null : toUtc.apply(value);
            } catch (SQLException | DateTimeException unconverted) {
                // An older driver knows no java.time, and the reader knows the usual ways of writing a date.
                return rows.getString(column);
            }
        };
    }

    private static Double days(PGInterval interval) {
        double seconds = 3600.0 * interval.getHours() + 60.0 * interval.getMinutes() + interval.getSeconds();
        return Records.days(12L * interval.getYears() + interval.getMonths(), interval.getDays(), seconds);
    }
}
