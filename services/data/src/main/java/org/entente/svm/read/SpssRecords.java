package org.entente.svm.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.entente.svm.read.SpssDictionary.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an SPSS system file (sav or zsav). Values that it declares missing are missing. A variable whose values
 * all have labels is read as those labels; one with only some, such as the ends of a scale, stays numbers.
 */
final class SpssRecords extends FileRecords {
    /** A column, and the pieces in which its cells are stored: one, unless it is a text of more than 255 bytes. */
    private record StoredColumn(String name, List<Variable> pieces) {
        Variable first() {
            return pieces.get(0);
        }
    }

    private static final LocalDateTime SPSS_EPOCH = LocalDate.of(1582, 10, 14).atStartOfDay();
    private static final Set<Integer> DATE_FORMATS = Set.of(20, 22, 23, 24, 28, 29, 30, 38, 39, 41);
    private static final Set<Integer> TIME_FORMATS = Set.of(21, 25, 40);
    private static final int BYTES_A_PIECE = 252;
    private static final int ROWS_TO_JUDGE_LABELS = 10_000;

    private final List<StoredColumn> columns = new ArrayList<>();
    private final List<String> names;
    private final boolean[] labelled;
    private final Charset encoding;
    private final SpssSlots slots;

    SpssRecords(Path file, ReadOptions options, ParserGuard guard, ReadingNotes notes) throws IOException {
        super(guard);
        try (SpssSlots firstRows = new SpssSlots(file, guard)) {
            SpssDictionary dictionary = firstRows.dictionary;
            encoding = options.encoding() == null ? dictionary.encoding() : options.encoding();
            addColumns(dictionary);
            names = columns.stream().map(StoredColumn::name).toList();
            labelled = judgeLabels(firstRows, options);
            if (dictionary.weighted) {
                notes.warn(
                        "The SPSS file weights its rows. A session does so only if its sampleWeight names the column.");
            }
        }
        List<String> withLabels = IntStream.range(0, labelled.length)
                .filter(c -> labelled[c])
                .mapToObj(names::get)
                .toList();
        if (!withLabels.isEmpty()) {
            notes.guess("numbers", "", "In " + ReadingNotes.some(withLabels) + ", values are read as their labels.");
        }
        slots = new SpssSlots(file, guard);
    }

    private void addColumns(SpssDictionary dictionary) {
        Map<String, String> longNames = dictionary.longNames(encoding);
        Map<String, String> longTexts = dictionary.longTexts(encoding);
        for (int v = 0; v < dictionary.variables.size(); ) {
            String shortName = new String(dictionary.variables.get(v).shortName, encoding).strip();
            int width = Integer.parseInt(longTexts.getOrDefault(shortName, "1"));
            int pieces = Math.max(1, (width + BYTES_A_PIECE - 1) / BYTES_A_PIECE);
            columns.add(new StoredColumn(
                    longNames.getOrDefault(shortName, shortName),
                    List.copyOf(dictionary.variables.subList(v, v + pieces))));
            v += pieces;
        }
    }

    private boolean[] judgeLabels(SpssSlots firstRows, ReadOptions options) throws IOException {
        boolean[] judged = new boolean[columns.size()];
        for (int c = 0; c < judged.length; c++) {
            Variable variable = columns.get(c).first();
            // A lone label, such as 0 for "none", explains one value of an amount.
            long meanings = variable.labels.keySet().stream()
                    .filter(value -> !variable.isMissing(value))
                    .limit(2)
                    .count();
            judged[c] = meanings == 2 && !options.wantsNumbers(names.get(c));
        }
        for (int r = 0; r < ROWS_TO_JUDGE_LABELS && firstRows.next(); r++) {
            for (int c = 0; c < judged.length; c++) {
                Variable variable = columns.get(c).first();
                long value = firstRows.row.getLong(SpssDictionary.SLOT * variable.firstSlot);
                judged[c] &= variable.width > 0 || isMissing(variable, value) || variable.labels.containsKey(value);
            }
        }
        return judged;
    }

    private static boolean isMissing(Variable variable, long value) {
        return variable.width <= SpssDictionary.SLOT
                && (variable.isMissing(value) || Double.longBitsToDouble(value) == SpssSlots.SYSTEM_MISSING);
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    boolean parse(@Nullable Object[] cells) throws IOException {
        if (!slots.next()) {
            return false;
        }
        for (int c = 0; c < cells.length; c++) {
            Variable variable = columns.get(c).first();
            long value = slots.row.getLong(SpssDictionary.SLOT * variable.firstSlot);
            byte[] label = labelled[c] ? variable.labels.get(value) : null;
            if (isMissing(variable, value)) {
                cells[c] = null;
            } else if (label != null && label.length > 0) {
                cells[c] = new String(label, encoding);
            } else {
                cells[c] = variable.width > 0
                        ? text(columns.get(c))
                        : number(Double.longBitsToDouble(value), variable.format);
            }
        }
        return true;
    }

    private static Object number(double value, int format) {
        if (DATE_FORMATS.contains(format) && Double.isFinite(value)) {
            return moment(SPSS_EPOCH, value);
        }
        return TIME_FORMATS.contains(format) ? value / DateParser.SECONDS_A_DAY : value;
    }

    /** The pieces are joined before they are decoded, since a letter of several bytes may straddle two. */
    private String text(StoredColumn column) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (Variable piece : column.pieces()) {
            bytes.write(slots.row.array(), SpssDictionary.SLOT * piece.firstSlot, piece.width);
        }
        return bytes.toString(encoding).trim();
    }

    @Override
    public void close() throws IOException {
        slots.close();
    }
}
