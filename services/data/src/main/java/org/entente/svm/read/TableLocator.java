package org.entente.svm.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.svm.internal.Identifiers;
import org.entente.svm.table.Names;

/** Finds the table among the first rows of a sheet or a text file: below any title, with or without a header. */
final class TableLocator {
    private static final int MAX_TITLE_ROWS = 50;
    private static final int ROWS_TO_TYPE = 30;
    private static final int CELLS_TO_JUDGE = 200;
    private static final int SHORTEST_NUMBERING = 4;
    private static final int FEWEST_ROWS_BELOW_LABELS = 4;
    /** A column without a name is a margin with notes in it if at most one row in this many fills it. */
    static final int NEARLY_EMPTY = 5;

    private static final Pattern RULE = Pattern.compile("[-=+:| ]+");
    private static final Pattern PROSE = Pattern.compile(": |^\\*|\\S \\S++ \\S++ \\S");

    private final List<RawRow> rows;
    private final MissingValues missing;
    private final boolean ragged;
    private final int width;
    /** The cells that some row fills. */
    private final int[] live;
    /** Those that hold numbers or dates in the last rows, which are the surest to be data. */
    private final int[] numeric;

    /** @param ragged whether rows end at their last filled cell, as a sheet's do */
    TableLocator(List<RawRow> rows, boolean ragged, MissingValues missing) {
        this.rows = rows;
        this.missing = missing;
        this.ragged = ragged;
        this.width = ragged ? rows.stream().mapToInt(RawRow::count).max().orElse(0) : usualWidth(rows);
        this.live = IntStream.range(0, width)
                .filter(this::isLive)
                .limit(CELLS_TO_JUDGE)
                .toArray();
        List<RawRow> last = rows.subList(Math.max(1, rows.size() - ROWS_TO_TYPE), rows.size());
        this.numeric = IntStream.of(live)
                .filter(c -> {
                    long values =
                            last.stream().filter(row -> readsAsNumber(row, c)).count();
                    return values > 0
                            && values
                                    >= last.stream()
                                            .filter(row -> isWord(row, c) && !readsAsNumber(row, c))
                                            .count();
                })
                .toArray();
    }

    /** The most frequent number of cells. A tie goes to the earlier row, unless that has only one. */
    static int usualWidth(List<RawRow> rows) {
        Map<Integer, Integer> frequency = new HashMap<>();
        rows.forEach(row -> frequency.merge(row.count(), 1, Integer::sum));
        int width = 0;
        for (RawRow row : rows) {
            int lead = frequency.getOrDefault(row.count(), 0) - frequency.getOrDefault(width, 0);
            if (lead > 0 || (lead == 0 && width == 1)) {
                width = row.count();
            }
        }
        return width;
    }

    int width() {
        return width;
    }

    boolean isLive(int cell) {
        return rows.stream().anyMatch(row -> !row.isBlank(cell));
    }

    /** The position of the table's first row. */
    int start() {
        int searched = Math.min(rows.size(), MAX_TITLE_ROWS);
        for (int r = 0; r < searched; r++) {
            RawRow row = rows.get(r);
            if (namesNumbers(row) && !(r + 1 < rows.size() && isBetterHeader(rows.get(r + 1), row))) {
                return r;
            }
            if (fits(row) && isFull(row) && count(c -> isValue(row, c), live) > 0) {
                break;
            }
        }
        for (int r = 0; r < searched; r++) {
            RawRow row = rows.get(r);
            boolean sparseData = fits(row) && count(c -> isValue(row, c), live) > 0 && filled(row) > 1;
            if (sparseData || (isFull(row) && (fits(row) || !row.text(0).startsWith("#")))) {
                return r;
            }
        }
        return 0;
    }

    /** Whether the row has words above most columns of numbers. */
    private boolean namesNumbers(RawRow row) {
        return fits(row) && isFull(row) && 2 * count(c -> namesColumn(row, c), numeric) > numeric.length;
    }

    private boolean isBetterHeader(RawRow next, RawRow row) {
        return namesNumbers(next)
                && (distinct(next) > distinct(row) || row.text(0).startsWith("#"));
    }

    boolean isHeader(int position) {
        RawRow row = rows.get(position);
        int values = count(c -> isValue(row, c), live) + count(c -> isWord(row, c) && !namesColumn(row, c), numeric);
        if (values > 0) {
            // One word in a row of numbers is more likely a bad cell than a name.
            return 2 * count(c -> namesColumn(row, c), numeric) >= Math.max(1, numeric.length) || numbersColumns(row);
        }
        if (count(c -> namesColumn(row, c), numeric) > 0) {
            return true;
        }
        // All is text. A name does not recur in its own column, whereas in a column of few levels a value does.
        List<RawRow> below = rows.subList(position + 1, rows.size());
        IntPredicate recurs = c -> !row.isBlank(c)
                && below.stream().anyMatch(other -> other.text(c).equals(row.text(c)));
        int likeData = count(c -> recurs.test(c) || Identifiers.freeText(row.text(c)), live);
        int likeNames = count(c -> !recurs.test(c) && hasFewLevels(below, c), live);
        return likeData <= likeNames;
    }

    private static boolean hasFewLevels(List<RawRow> rows, int cell) {
        return rows.size() > 2
                && 2 * rows.stream().map(row -> row.text(cell)).distinct().count() <= rows.size();
    }

    /** Whether the names count up, as pandas' 0, 1, 2 and a row of years do, and no row below does the same. */
    private boolean numbersColumns(RawRow row) {
        // Two or three such numbers are names only beside a word that its column never repeats.
        int shortest = count(c -> isWord(row, c) && occursOnce(row.text(c), c), live) > 0
                        && row.text(0).equals("0")
                ? 2
                : SHORTEST_NUMBERING;
        return countsUp(row, shortest)
                && rows.stream()
                                .filter(other -> countsUp(other, shortest))
                                .limit(2)
                                .count()
                        == 1;
    }

    private boolean occursOnce(String text, int cell) {
        return rows.size() > 2
                && rows.stream()
                                .filter(row -> row.text(cell).equals(text))
                                .limit(2)
                                .count()
                        == 1;
    }

    private boolean countsUp(RawRow row, int shortest) {
        double[] numbers = IntStream.of(live)
                .filter(c -> isValue(row, c))
                .mapToDouble(c -> Names.number(row.text(c)))
                .toArray();
        boolean steps = IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[i - 1] + 1);
        return steps
                && numbers.length > 1
                && (numbers[0] >= 1900 || (numbers[0] >= 0 && numbers[0] <= 1 && numbers.length >= shortest));
    }

    /**
     * Whether the row, just below the header, gives units. It has no value, it has words or dashes above columns of
     * numbers, and any word elsewhere stands in brackets.
     */
    boolean isUnits(RawRow row) {
        IntPredicate marked = c -> !row.isBlank(c) && !missing.isMissing(row.text(c));
        int aboveNumbers = count(marked, numeric);
        int wordsElsewhere = count(c -> isWord(row, c) && !row.text(c).matches("[(\\[].*"), live)
                - count(c -> isWord(row, c) && !row.text(c).matches("[(\\[].*"), numeric);
        return rows.size() > 3
                && count(c -> readsAsNumber(row, c), live) == 0
                && aboveNumbers > 0
                && wordsElsewhere == 0;
    }

    /** Whether the row, just below the header, describes the columns: words above all numbers, and none recurs. */
    boolean isLabels(RawRow row) {
        if (rows.size() <= FEWEST_ROWS_BELOW_LABELS
                || numeric.length == 0
                || count(c -> readsAsNumber(row, c), live) > 0) {
            return false;
        }
        // One word above one column of numbers may be a bad cell of the first row, unless the row is all phrases.
        boolean telling = numeric.length > 1 || 2 * count(c -> row.text(c).contains(" "), live) > live.length;
        return telling
                && count(c -> isWord(row, c), numeric) == numeric.length
                && count(c -> !row.isBlank(c) && !occursOnce(row.text(c), c), live) == 0;
    }

    /** Whether the row is the line of dashes that a database's client draws below the names. */
    static boolean isRule(RawRow row) {
        String cells = IntStream.range(0, row.count()).mapToObj(row::text).collect(Collectors.joining(" "));
        return RULE.matcher(cells).matches() && cells.matches(".*[-=]{3}.*");
    }

    /** Whether the row is a remark, such as a source or a sum in words, and no row of the table with cells left out. */
    boolean isRemark(RawRow row) {
        int first = row.firstFilled(0);
        if (2 * row.filled() > Math.max(live.length, 2) + 1
                || row.filled() >= live.length
                || !isWord(row, first)
                || readsAsNumber(row, first)) {
            return false;
        }
        if (IntStream.of(numeric).anyMatch(c -> c == first)) {
            return true;
        }
        return row.filled() == 1
                && isProse(row, first)
                && 2 * rows.stream().filter(other -> isProse(other, first)).count() < rows.size();
    }

    private static boolean isProse(RawRow row, int cell) {
        return PROSE.matcher(row.text(cell)).find();
    }

    /** Whether the header is one name short because each row starts with a name of its own, as R writes it. */
    boolean lacksRowNames(int header) {
        List<RawRow> below = rows.subList(header + 1, rows.size());
        return !ragged
                && rows.get(header).count() == width - 1
                && below.size() > 1
                && isLive(width - 1)
                && below.stream().filter(row -> !row.isBlank(width - 1)).count() * NEARLY_EMPTY > below.size()
                && below.stream().noneMatch(row -> row.isBlank(0) || Names.number(row.text(0)) % 1 > 0)
                && below.stream().map(row -> row.text(0)).distinct().count() == below.size();
    }

    private boolean fits(RawRow row) {
        return ragged || row.count() == width;
    }

    private boolean isFull(RawRow row) {
        return 2 * filled(row) > live.length || (row.isBlank(0) && filled(row) == live.length - 1);
    }

    private int filled(RawRow row) {
        return count(c -> !row.isBlank(c), live);
    }

    private long distinct(RawRow row) {
        return IntStream.of(live)
                .filter(c -> isWord(row, c))
                .mapToObj(row::text)
                .distinct()
                .count();
    }

    private static boolean isValue(RawRow row, int cell) {
        return !row.isBlank(cell)
                && (!Double.isNaN(NumberParser.plain(row.chars, row.start(cell), row.end(cell), '.'))
                        || NumberParser.isNumber(row.text(cell))
                        || DateParser.isDate(row.text(cell)));
    }

    /** Wider than {@link #isValue}: it takes limits and months too, which in a header may well be names. */
    private static boolean readsAsNumber(RawRow row, int cell) {
        return isValue(row, cell)
                || NumberParser.isNumber(NumberParser.withoutLimitSign(row.text(cell)))
                || !Double.isNaN(ExportedDates.spelling(row.text(cell)).dayFirst());
    }

    /** Whether the cell is a word above a column of numbers, and not a limit or a month like those below it. */
    private boolean namesColumn(RawRow row, int cell) {
        return isWord(row, cell)
                && !(readsAsNumber(row, cell)
                        && rows.stream()
                                .anyMatch(other ->
                                        other.line != row.line && isWord(other, cell) && readsAsNumber(other, cell)));
    }

    private boolean isWord(RawRow row, int cell) {
        String text = row.text(cell);
        return !text.isEmpty() && !isValue(row, cell) && !missing.isMissing(text) && !missing.isPlaceholder(text);
    }

    private static int count(IntPredicate test, int[] cells) {
        return (int) IntStream.of(cells).filter(test).count();
    }
}
