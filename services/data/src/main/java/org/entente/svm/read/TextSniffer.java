package org.entente.svm.read;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.entente.svm.read.ReadOptions.FileFormat;

/** Tells a text's format and separator from its first characters. */
final class TextSniffer {
    private static final int LINES = 60;
    /** The rarer in ordinary text, the earlier: the first wins a tie. */
    private static final String SEPARATORS = "\t;|, ";

    private static final Pattern JSON = Pattern.compile("\\{\\s*(\".*|}.*)?|\\[\\s*([{\\]].*)?", Pattern.DOTALL);
    private static final Pattern LIBSVM = Pattern.compile(
            "(?:(?:[+-]?[\\d.,]+(?:[eE][+-]?\\d+)?|\\p{L}+)\\s+)?(?:qid:\\S+\\s+)?\\d+:[^\\s,;:|]+(?:\\s+\\d+:.*|\\s*#.*)?",
            Pattern.DOTALL);
    private static final Pattern LABEL_ALONE = Pattern.compile("[+-]?[\\d.]+\\s*(#.*)?");
    private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?\\R");

    private static final Pattern ARFF = Pattern.compile("(?i)(?:\\s*+%.*+)*+\\s*+@relation\\s");
    private static final Pattern OPENS_DOUBLE = Pattern.compile("(?m)(?:^|[,;\\t|]) *+\"");
    private static final Pattern OPENS_SINGLE = Pattern.compile("(?m)(?:^|[,;\\t|]) *+'");
    private static final Pattern SINGLE_QUOTED =
            Pattern.compile("(?m)(?:^|[,;\\t|]) *+'(?:[^'\\r\\n]++|'')*+'(?= *+(?:$|[,;\\t|]))");

    private TextSniffer() {}

    /** A single quote if cells open with one and all of those close with one, as Weka writes them. */
    static char quote(String head) {
        if (head.indexOf('\'') < 0 || OPENS_DOUBLE.matcher(head).find()) {
            return '"';
        }
        long quoted = SINGLE_QUOTED.matcher(head).results().count();
        return quoted > 0 && quoted == OPENS_SINGLE.matcher(head).results().count() ? '\'' : '"';
    }

    static FileFormat format(String head) {
        if (head.chars().limit(4096).filter(c -> c < '\t').count() > Math.min(head.length(), 4096) / 8) {
            throw FileSignatures.unsupported("binary data");
        }
        if (ARFF.matcher(head).lookingAt()) {
            throw FileSignatures.unsupported("an ARFF file of Weka");
        }
        List<String> lines = head.lines()
                .map(String::strip)
                .filter(line ->
                        !line.isEmpty() && !line.startsWith("#") && !line.startsWith("//") && !line.startsWith("```"))
                .limit(LINES)
                .toList();
        if (!lines.isEmpty() && JSON.matcher(lines.get(0)).matches()) {
            return FileFormat.JSON;
        }
        // A row of zeros is its label alone, and speaks for neither format.
        List<String> telling = lines.stream()
                .filter(line -> !LABEL_ALONE.matcher(line).matches())
                .toList();
        long sparse =
                telling.stream().filter(line -> LIBSVM.matcher(line).matches()).count();
        return sparse > 0 && 2 * sparse >= telling.size() ? FileFormat.LIBSVM : FileFormat.CSV;
    }

    /** The separator that splits the most lines into equally many clean cells. */
    static char separator(String head, char quote, int skip, int maxColumns) throws IOException {
        Matcher declared = DECLARED.matcher(head);
        if (declared.lookingAt()) {
            return declared.group(1).charAt(0);
        }
        char best = mostFrequent(head);
        double bestScore = 0;
        for (int i = 0; i < SEPARATORS.length(); i++) {
            if (head.indexOf(SEPARATORS.charAt(i)) < 0) {
                continue;
            }
            CsvRows source = new CsvRows(new StringReader(head), SEPARATORS.charAt(i), quote, maxColumns);
            source.skipLines(skip);
            double score = score(source);
            if (score > bestScore) {
                best = SEPARATORS.charAt(i);
                bestScore = score;
            }
        }
        return best;
    }

    private static char mostFrequent(String head) {
        return List.of(',', ';', '\t', '|').stream()
                .max(Comparator.comparingLong(
                        separator -> head.chars().filter(c -> c == separator).count()))
                .orElseThrow();
    }

    private static double score(CsvRows source) throws IOException {
        List<RawRow> rows = new ArrayList<>();
        int faults = 0;
        try {
            for (RawRow row = new RawRow(); rows.size() < LINES && source.next(row); ) {
                rows.add(row.copy());
            }
        } catch (UnreadableFile e) {
            faults++;
        }
        int width = TableLocator.usualWidth(rows);
        List<RawRow> even = rows.stream().filter(row -> row.count() == width).toList();
        if (width < 2) {
            return 0;
        }
        double clean =
                even.stream().mapToDouble(TextSniffer::cleanShare).average().orElse(0);
        return (0.1 + clean) * even.size() / (rows.size() + faults);
    }

    /** The share of cells that hold no other separator, a decimal comma aside. */
    private static double cleanShare(RawRow row) {
        int cells = Math.min(row.count(), LINES);
        int clean = 0;
        for (int c = 0; c < cells; c++) {
            String text = row.text(c);
            if (text.chars().noneMatch(ch -> ch != ' ' && SEPARATORS.indexOf(ch) >= 0) || NumberParser.isNumber(text)) {
                clean++;
            }
        }
        return (double) clean / cells;
    }
}
