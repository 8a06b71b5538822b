package org.entente.svm.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the cells of one row at a time, and decodes those that are asked for. */
final class StoredCursor implements Cursor {
    private static final int SPELLING_BITS = 10;
    private static final int MAX_TRUTHS = 1000;
    private static final int EXACT_DIGITS = 15;

    private final BlockReader in;
    private final TableFooter footer;
    private final long[] cells;
    private final int[] places;
    /** For each column, the text cell that goes with its number; 0 where the number stands alone. */
    private final long[] spellingCells;

    private final int[] spellingPlaces;
    private final boolean keepsZeros;
    private final double[] spelledNumbers = new double[1 << SPELLING_BITS];
    private final @Nullable String[] spellings = new String[1 << SPELLING_BITS];
    private final Map<String, Double> truths = new HashMap<>();
    private int[] indexes = new int[16];
    private double[] values = new double[16];
    private int entries;

    /** Many passes read only the label, so a row's entries are decoded when they are first asked for. */
    private boolean entriesUnread;

    private boolean rowHasSpellings;

    /** @param keepsZeros whether the file tells 250.10 from 250.1 */
    StoredCursor(BlockReader in, TableFooter footer, boolean keepsZeros) {
        this.keepsZeros = keepsZeros;
        this.in = in;
        this.footer = footer;
        this.cells = new long[footer.columns().size()];
        this.places = new int[cells.length];
        this.spellingCells = new long[cells.length];
        this.spellingPlaces = new int[cells.length];
    }

    @Override
    public boolean next() {
        if (entriesUnread) {
            skipEntries();
        }
        if (!in.hasMore()) {
            return false;
        }
        if (rowHasSpellings) {
            Arrays.fill(spellingCells, 0);
            rowHasSpellings = false;
        }
        int column = 0;
        for (long cell = in.varint(); cell != TableFileFormat.END_OF_CELLS; cell = in.varint()) {
            BlockReader.require(column < cells.length);
            if (cell == TableFileFormat.SPELT) {
                rowHasSpellings = true;
                spellingCells[column] = in.varint();
                spellingPlaces[column] = in.skipBytes(spellingCells[column]);
                cell = in.varint();
            }
            cells[column] = cell;
            places[column++] = in.skipBytes(cell);
        }
        Arrays.fill(cells, column, cells.length, TableFileFormat.MISSING);
        entriesUnread = footer.indexed();
        return true;
    }

    private void skipEntries() {
        entriesUnread = false;
        while (in.varint() != 0) {
            in.skipBytes(in.varint());
        }
    }

    private void readEntries() {
        entriesUnread = false;
        entries = 0;
        int index = -1;
        for (long step = in.varint(); step != 0; step = in.varint()) {
            BlockReader.require(
                    step > 0 && step <= (long) footer.highestIndex() - index && index + step >= footer.lowestIndex());
            if (entries == indexes.length) {
                indexes = Arrays.copyOf(indexes, 2 * entries);
                values = Arrays.copyOf(values, 2 * entries);
            }
            index += (int) step;
            indexes[entries] = index;
            long cell = in.varint();
            values[entries++] = in.number(cell, in.skipBytes(cell));
        }
    }

    @Override
    public double number(int column) {
        if (isNumber(column)) {
            return in.number(cells[column], places[column]);
        }
        String text = written(column);
        if (text == null) {
            return Double.NaN;
        }
        return truths.size() < MAX_TRUTHS ? truths.computeIfAbsent(text, Names::truth) : Names.truth(text);
    }

    @Override
    public @Nullable String text(int column) {
        Column kind = footer.columns().get(column);
        if (!isNumber(column)) {
            // The only text in a column of numbers is a placeholder such as a dash, which stands for a missing value.
            return kind.type() == Column.Type.NUMBER ? null : written(column);
        }
        if (kind.content() == Column.Content.CODES || kind.content() == Column.Content.IDENTIFIER) {
            return written(column);
        }
        double number = in.number(cells[column], places[column]);
        String spelling = spellingCells[column] == 0 ? null : written(column);
        // Among amounts 045 is just 45, but a limit, a month and a number too long for a double keep their spelling.
        boolean plain = spelling == null
                || (kind.type() == Column.Type.NUMBER
                        && spelling.length() <= EXACT_DIGITS
                        && Names.number(spelling) == number);
        return plain ? spelled(number) : spelling;
    }

    @Override
    public @Nullable String written(int column) {
        boolean spelt = spellingCells[column] != 0;
        long cell = spelt ? spellingCells[column] : cells[column];
        int place = spelt ? spellingPlaces[column] : places[column];
        return switch (BlockReader.tag(cell)) {
            case TableFileFormat.MISSING -> null;
            case TableFileFormat.LEVEL -> level(footer.levels().get(column), BlockReader.payload(cell));
            case TableFileFormat.TEXT -> in.text(cell, place);
            default -> keepsZeros && Decimals.endsInZero(cell) ? Decimals.spell(cell) : spelled(in.number(cell, place));
        };
    }

    private static String level(List<String> dictionary, int position) {
        BlockReader.require(position >= 0 && position < dictionary.size());
        return dictionary.get(position);
    }

    private boolean isNumber(int column) {
        return BlockReader.tag(cells[column]) <= TableFileFormat.DOUBLE;
    }

    private @Nullable String spelled(double number) {
        int slot = (int) ((Double.doubleToRawLongBits(number) * 0x9E3779B97F4A7C15L) >>> (64 - SPELLING_BITS));
        if (spellings[slot] == null || spelledNumbers[slot] != number) {
            spelledNumbers[slot] = number;
            spellings[slot] = Names.spell(number);
        }
        return spellings[slot];
    }

    @Override
    public int entries() {
        if (entriesUnread) {
            readEntries();
        }
        return entries;
    }

    @Override
    public int index(int k) {
        if (entriesUnread) {
            readEntries();
        }
        return indexes[k];
    }

    @Override
    public double value(int k) {
        if (entriesUnread) {
            readEntries();
        }
        return values[k];
    }
}
