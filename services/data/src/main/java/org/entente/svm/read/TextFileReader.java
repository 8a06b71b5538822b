package org.entente.svm.read;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Map;
import java.util.Objects;
import org.entente.svm.read.ReadOptions.FileFormat;

/** Reads the formats that are text, after a look at how the text begins. */
record TextFileReader(ReadOptions options, ReadLimits limits, ReadingNotes notes, OutputStream target) {
    private static final int HEAD_CHARS = 1 << 18;

    FileFormat read(UnpackedInput bytes) throws IOException {
        TextDecoder decoded = new TextDecoder(bytes, options.encoding());
        String start = start(decoded);
        if (start.isBlank() && start.length() < HEAD_CHARS) {
            throw TableReader.empty();
        }
        PushbackReader text = new PushbackReader(decoded, start.length());
        text.unread(start.toCharArray());
        String head = wholeLines(start);
        FileFormat format = options.format() == null ? TextSniffer.format(head) : options.format();
        int skip = Objects.requireNonNullElse(options.skip(), 0);
        switch (format) {
            case JSON -> readJson(text, head);
            case LIBSVM -> {
                CsvRows rows = new CsvRows(text, ' ', ReadOptions.NO_QUOTE, Integer.MAX_VALUE);
                rows.skipLines(skip);
                new LibsvmReader(target).read(rows, notes);
            }
            default -> readCsv(text, head, skip);
        }
        decoded.explain(notes);
        return format;
    }

    private void readJson(Reader text, String head) throws IOException {
        if (head.startsWith("```")) {
            throw new UnreadableFile(1, 1, "The JSON stands in a Markdown code fence. Remove the lines of backticks.");
        }
        new RecordReader(new JsonRecords(text, limits.columns(), options.used()), limits).read(options, notes, target);
    }

    private void readCsv(Reader text, String head, int skip) throws IOException {
        char quote = options.quote() == null ? TextSniffer.quote(head) : options.quote();
        if (options.quote() == null && quote != '"') {
            notes.guess("quote", "single", "Cells stand in single quotes.");
        }
        Character given = options.separator();
        char separator = given == null ? TextSniffer.separator(head, quote, skip, limits.columns()) : given;
        if (given == null) {
            String name = ReadOptions.SEPARATORS.entrySet().stream()
                    .filter(entry -> entry.getValue() == separator)
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElse(String.valueOf(separator));
            notes.guess("separator", name, "It splits the first lines most evenly.");
        }
        CsvRows rows = new CsvRows(text, separator, quote, limits.columns());
        rows.skipLines(skip);
        GridReader.read(rows, false, new FileConventions(options, separator != ';'), notes, target);
        if (rows.gaps() > 0) {
            notes.warn("Rows among the data that hold nothing but separators, and are left out: " + rows.gaps() + ".");
        }
    }

    private static String start(Reader text) throws IOException {
        StringBuilder start = new StringBuilder();
        char[] chars = new char[1 << 10];
        for (int count = 0; count >= 0 && start.length() < HEAD_CHARS; ) {
            count = text.read(chars);
            start.append(chars, 0, Math.max(0, count));
        }
        return start.toString();
    }

    private static String wholeLines(String start) {
        int lastLineEnd = start.stripTrailing().lastIndexOf('\n');
        return start.length() >= HEAD_CHARS && lastLineEnd > 0 ? start.substring(0, lastLineEnd) : start;
    }
}
