package org.entente.svm.read;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/** Turns the values of a Parquet column into cells, by the column's logical type or by the older converted type. */
final class ParquetValues {
    private static final LocalDateTime UNIX_EPOCH = LocalDate.EPOCH.atStartOfDay();
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final long EXACT_IN_A_DOUBLE = 1_000_000_000_000_000L;
    private static final int MAX_DECIMAL_BYTES = 64;
    private static final int MAX_SCALE = 200;
    private static final long MILLIS = 1000;
    private static final long MICROS = 1_000_000;
    private static final long NANOS = 1_000_000_000;

    private ParquetValues() {}

    static PrimitiveType type(SchemaElement field) {
        PrimitiveTypeName name = field.getType() == Type.BYTE_ARRAY
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(field.getType().name());
        return new PrimitiveType(Repetition.OPTIONAL, name, field.getType_length(), field.getName());
    }

    /** A function that gives the value at which a reader stands, in the form of {@link Records#next}. */
    static Function<ColumnReaderImpl, Object> reader(SchemaElement field) {
        LogicalType logical = field.isSetLogicalType() ? field.getLogicalType() : new LogicalType();
        String converted = String.valueOf(field.getConverted_type());
        if (logical.isSetDECIMAL() || converted.equals("DECIMAL")) {
            return decimal(field, logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : field.getScale());
        }
        return switch (field.getType()) {
            case BOOLEAN -> reader -> Boolean.toString(reader.getBoolean());
            case DOUBLE -> ColumnReaderImpl::getDouble;
            case FLOAT -> reader -> asWritten(reader.getFloat());
            case INT32, INT64 -> integer(field, logical, converted);
            case INT96 -> reader -> impalaTimestamp(littleEndian(reader));
            case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> bytes(logical, converted);
        };
    }

    /** The float 1.1 is meant as 1.1, and not as 1.100000023841858. */
    private static Double asWritten(float value) {
        return value == (int) value ? Double.valueOf(value) : Double.valueOf(Float.toString(value));
    }

    private static Function<ColumnReaderImpl, Object> integer(
            SchemaElement field, LogicalType logical, String converted) {
        boolean wide = field.getType() == Type.INT64;
        ToLongFunction<ColumnReaderImpl> stored = wide ? ColumnReaderImpl::getLong : ColumnReaderImpl::getInteger;
        if (logical.isSetDATE() || converted.equals("DATE")) {
            return reader -> UNIX_EPOCH.plusDays(stored.applyAsLong(reader));
        }
        if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP_")) {
            long perSecond =
                    perSecond(logical.isSetTIMESTAMP() ? logical.getTIMESTAMP().getUnit() : null, converted);
            return reader -> {
                long ticks = stored.applyAsLong(reader);
                return UNIX_EPOCH.plusSeconds(ticks / perSecond).plusNanos(ticks % perSecond * (NANOS / perSecond));
            };
        }
        if (logical.isSetTIME() || converted.startsWith("TIME_")) {
            double perSecond =
                    (double) perSecond(logical.isSetTIME() ? logical.getTIME().getUnit() : null, converted);
            return reader -> (double) stored.applyAsLong(reader) / perSecond / DateParser.SECONDS_A_DAY;
        }
        boolean unsigned = converted.startsWith("UINT")
                || (logical.isSetINTEGER() && !logical.getINTEGER().isIsSigned());
        return reader -> {
            long value = stored.applyAsLong(reader);
            if (unsigned && value < 0) {
                return new BigDecimal(wide ? Long.toUnsignedString(value) : Integer.toUnsignedString((int) value));
            }
            boolean exact = value > -EXACT_IN_A_DOUBLE && value < EXACT_IN_A_DOUBLE;
            return exact ? (Object) (double) value : BigDecimal.valueOf(value);
        };
    }

    private static long perSecond(@Nullable TimeUnit unit, String converted) {
        if (unit == null) {
            return converted.endsWith("MILLIS") ? MILLIS : MICROS;
        }
        return unit.isSetMILLIS() ? MILLIS : unit.isSetMICROS() ? MICROS : NANOS;
    }

    private static Function<ColumnReaderImpl, Object> decimal(SchemaElement field, int scale) {
        if (scale < -MAX_SCALE || scale > MAX_SCALE) {
            throw new IllegalArgumentException("No decimal has such a scale");
        }
        return switch (field.getType()) {
            case INT32 -> reader -> BigDecimal.valueOf(reader.getInteger(), scale);
            case INT64 -> reader -> BigDecimal.valueOf(reader.getLong(), scale);
            default ->
                reader -> {
                    if (reader.getBinary().length() > MAX_DECIMAL_BYTES) {
                        throw new IllegalArgumentException("No decimal has so many digits");
                    }
                    return new BigDecimal(new BigInteger(reader.getBinary().getBytes()), scale);
                };
        };
    }

    private static Function<ColumnReaderImpl, Object> bytes(LogicalType logical, String converted) {
        if (logical.isSetUUID()) {
            return reader -> {
                ByteBuffer bytes = ByteBuffer.wrap(reader.getBinary().getBytes());
                return new UUID(bytes.getLong(), bytes.getLong()).toString();
            };
        }
        if (logical.isSetFLOAT16()) {
            return reader -> halfPrecision(littleEndian(reader).getShort());
        }
        if (converted.equals("INTERVAL")) {
            return reader -> {
                ByteBuffer parts = littleEndian(reader);
                return Records.days(parts.getInt(), parts.getInt(), parts.getInt() / 1e3);
            };
        }
        return reader -> reader.getBinary().toStringUsingUTF8();
    }

    /** One bit of sign, five of exponent and ten of fraction. */
    private static Double halfPrecision(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double size = exponent == 0x1F
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? fraction : 0x400 + fraction), Math.max(exponent, 1) - 25);
        return bits < 0 ? -size : size;
    }

    /** Nanoseconds within the day, then the Julian day, as Impala, Hive and Spark write them. */
    private static LocalDateTime impalaTimestamp(ByteBuffer bytes) {
        long withinDay = bytes.getLong() / (NANOS / MICROS);
        // For the farthest dates Spark lets its microseconds overflow, and the same overflow here undoes that.
        long micros = withinDay + (bytes.getInt() - JULIAN_DAY_OF_1970) * 86_400 * MICROS;
        return UNIX_EPOCH.plusSeconds(micros / MICROS).plusNanos(micros % MICROS * (NANOS / MICROS));
    }

    private static ByteBuffer littleEndian(ColumnReaderImpl reader) {
        return ByteBuffer.wrap(reader.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
    }
}
