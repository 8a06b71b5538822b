package org.entente.svm.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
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

    /** A header, and a row for each number from 0. */
    static String file(String header, int rows, IntFunction<String> row) {
        return IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    static Column column(Reading reading, int position) {
        return reading.table().columns().get(position);
    }

    static List<Double> numbers(Reading reading, int column) {
        List<Double> numbers = new ArrayList<>();
        for (Cursor row = reading.table().cursor(); row.next(); ) {
            numbers.add(row.number(column));
        }
        return numbers;
    }

    /** An archive of the files, each given as its name and then its bytes or text. */
    static byte[] zip(Object... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(bytes)) {
            for (int i = 0; i < files.length; i += 2) {
                out.putNextEntry(new ZipEntry((String) files[i]));
                out.write(
                        files[i + 1] instanceof byte[] content
                                ? content
                                : files[i + 1].toString().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** Reads many damaged copies of a file, of which each must be read or refused. Returns how many were refused. */
    static int refusedMutations(byte[] whole, int runs) {
        Random random = new Random(5);
        int refused = 0;
        for (int run = 0; run < runs; run++) {
            byte[] file = whole.clone();
            for (int changes = 1 + random.nextInt(8); changes > 0; changes--) {
                file[random.nextInt(file.length)] = (byte) random.nextInt();
            }
            try {
                lines(read(run % 4 == 0 ? Arrays.copyOf(file, random.nextInt(file.length)) : file));
            } catch (UnreadableFile e) {
                refused++;
            }
        }
        return refused;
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
