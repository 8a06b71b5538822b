package org.entente.svm.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.entente.svm.table.Column;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/** Reads text, and writes tables as lines that a test can compare. */
final class Samples {
    private Samples() {}

    /** Each option is written {@code name=value}. */
    static Reading read(byte[] file, String... options) {
        Map<String, String> given = new HashMap<>();
        for (String option : options) {
            if (!option.isEmpty()) {
                given.put(option.split("=", 2)[0], option.split("=", 2)[1]);
            }
        }
        return TableReader.read(file, ReadOptions.parse(given));
    }

    static Reading read(String file, String... options) {
        return read(file.getBytes(StandardCharsets.UTF_8), options);
    }

    /** The names, then each row, with a bar between cells and an entry as index:value. */
    static List<String> lines(Reading reading) {
        Table table = reading.table();
        List<String> lines = new ArrayList<>();
        lines.add(table.columns().stream().map(Column::name).collect(Collectors.joining("|")));
        for (Cursor row = table.cursor(); row.next(); ) {
            lines.add(IntStream.range(0, table.columns().size())
                            .mapToObj(c -> Objects.requireNonNullElse(row.text(c), ""))
                            .collect(Collectors.joining("|"))
                    + IntStream.range(0, row.entries())
                            .mapToObj(k -> " " + row.index(k) + ":" + row.value(k))
                            .collect(Collectors.joining()));
        }
        return lines;
    }

    static byte[] gzip(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
