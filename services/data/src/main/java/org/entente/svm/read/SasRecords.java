package org.entente.svm.read;

import com.epam.parso.Column;
import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.date.OutputDateType;
import com.epam.parso.date.SasTemporalFormatter;
import com.epam.parso.impl.SasFileReaderImpl;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** The rows of a sas7bdat file, compressed or not. Every kind of missing value, .A to .Z included, is missing. */
final class SasRecords extends FileRecords {
    private static final LocalDateTime SAS_EPOCH = LocalDate.of(1960, 1, 1).atStartOfDay();

    private final InputStream in;
    private final SasFileReader reader;
    private final List<String> names;
    private final List<DoubleFunction<Object>> meanings;

    private long rowsLeft;
    private long absentRows;

    SasRecords(Path file, ReadOptions options, ParserGuard guard) throws IOException {
        super(guard);
        SasPageCheck.check(file, guard);
        in = new BufferedInputStream(Files.newInputStream(file));
        try {
            Charset encoding = options.encoding() == null ? declaredEncoding(file) : options.encoding();
            reader = new SasFileReaderImpl(in, encoding.name(), OutputDateType.SAS_VALUE);
            names = reader.getColumns().stream().map(Column::getName).toList();
            meanings = reader.getColumns().stream()
                    .map(column -> meaning(column.getFormat().getName()))
                    .toList();
            rowsLeft = reader.getSasFileProperties().getRowCount();
            checkSizes();
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** Where the file names no encoding the library assumes ASCII, and would lose every accent. */
    private static Charset declaredEncoding(Path file) throws IOException {
        try (InputStream start = new BufferedInputStream(Files.newInputStream(file))) {
            String declared =
                    new SasFileReaderImpl(start).getSasFileProperties().getEncoding();
            return Charset.forName(declared == null ? "windows-1252" : declared);
        }
    }

    private static DoubleFunction<Object> meaning(String format) {
        if (format.isEmpty()) {
            return Double::valueOf;
        } else if (SasTemporalFormatter.isDateTimeFormat(format)) {
            return seconds -> moment(SAS_EPOCH, seconds);
        } else if (SasTemporalFormatter.isDateFormat(format)) {
            return days -> moment(SAS_EPOCH, days * DateParser.SECONDS_A_DAY);
        }
        return SasTemporalFormatter.isTimeFormat(format)
                ? seconds -> seconds / DateParser.SECONDS_A_DAY
                : Double::valueOf;
    }

    /** The library makes arrays of these sizes without checking them. */
    private void checkSizes() {
        SasFileProperties file = reader.getSasFileProperties();
        if (names.isEmpty()) {
            throw new UnreadableFile(
                    "The SAS file's columns cannot be read. It is damaged, or SAS itself did not write it. Send it as CSV.");
        }
        if (file.getColumnsCount() != names.size()
                || file.getRowLength() > ReadLimits.ROW_CHARS
                || reader.getColumns().stream().anyMatch(column -> column.getLength() > file.getRowLength())) {
            throw guard.damaged();
        }
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    boolean parse(@Nullable Object[] cells) throws IOException {
        SasFileProperties file = reader.getSasFileProperties();
        while (rowsLeft-- > 0) {
            // Any page may change these sizes.
            if (file.getRowLength() > ReadLimits.ROW_CHARS || file.getColumnsCount() != cells.length) {
                throw guard.damaged();
            }
            Object[] row = reader.readNext();
            if (row != null) {
                for (int c = 0; c < cells.length; c++) {
                    cells[c] = row[c] instanceof Number number ? value(c, number.doubleValue()) : row[c];
                }
                return true;
            }
            // The library gives null both for a deleted row and for one that it cannot find.
            if (++absentRows > file.getDeletedRowCount()) {
                throw guard.damaged();
            }
            guard.grow(1);
        }
        return false;
    }

    private @Nullable Object value(int column, double number) {
        return Double.isNaN(number) ? null : meanings.get(column).apply(number);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
