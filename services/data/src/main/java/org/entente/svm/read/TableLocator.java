package org.entente.svm.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entente.svm.table.Names;

/** Finds the table among the first rows of a sheet or a text file: below any title, with or without a header. */
final class TableLocator {
    private static final int MAX_TITLE_ROWS = 50;
    private static final int ROWS_TO_TYPE = 30;
    private static final int CELLS_TO_JUDGE = 200;
    private static final int SHORTEST_NUMBERING = 4;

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
                    long values = last.stream().filter(row -> isValue(row, c)).count();
                    return values > 0
                            && values
                                    >= last.stream()
                                            .filter(row -> isWord(row, c))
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
        return fits(row) && isFull(row) && 2 * count(c -> isWord(row, c), numeric) > numeric.length;
    }

    private boolean isBetterHeader(RawRow next, RawRow row) {
        return namesNumbers(next)
                && (distinct(next) > distinct(row) || row.text(0).startsWith("#"));
    }

    boolean isHeader(int position) {
        RawRow row = rows.get(position);
        int values = count(c -> isValue(row, c), live);
        if (values > 0) {
            // One word in a row of numbers is more likely a bad cell than a name.
            return 2 * count(c -> isWord(row, c), numeric) >= Math.max(1, numeric.length) || numbersColumns(row);
        }
        List<RawRow> below = rows.subList(position + 1, rows.size());
        int recurring =
                count(c -> below.stream().anyMatch(other -> other.text(c).equals(row.text(c))), live);
        return count(c -> isWord(row, c), numeric) > 0 || 2 * recurring <= live.length;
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

    /** Whether the row, just below the header, gives units: no value, and words or dashes above numbers only. */
    boolean isUnits(RawRow row) {
        IntPredicate marked = c -> !row.isBlank(c) && !missing.isMissing(row.text(c));
        int aboveNumbers = count(marked, numeric);
        int wordsElsewhere = count(c -> isWord(row, c) && !row.text(c).matches("[(\\[].*"), live)
                - count(c -> isWord(row, c) && !row.text(c).matches("[(\\[].*"), numeric);
        return rows.size() > 3 && count(c -> isValue(row, c), live) == 0 && aboveNumbers > 0 && wordsElsewhere == 0;
    }

    /** Whether the header lacks a name for a first column that counts the rows, as R writes it. */
    boolean lacksRowNames(int header) {
        return !ragged
                && rows.get(header).count() == width - 1
                && rows.size() > header + 2
                && IntStream.of(1, 2).allMatch(n -> rows.get(header + n).text(0).equals(Integer.toString(n)))
                && isLive(width - 1);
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

    private boolean isWord(RawRow row, int cell) {
        String text = row.text(cell);
        return !text.isEmpty() && !isValue(row, cell) && !missing.isMissing(text) && !missing.isPlaceholder(text);
    }

    private static int count(IntPredicate test, int[] cells) {
        return (int) IntStream.of(cells).filter(test).count();
    }
}
