package org.entente.svm.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the cells of one row at a time, and decodes those that are asked for. */
final class StoredCursor implements Cursor {
    private static final int SPELLING_BITS = 10;
    private static final int MAX_TRUTHS = 1000;

    private final BlockReader in;
    private final Footer footer;
    private final long[] cells;
    private final int[] places;
    private final double[] spelledNumbers = new double[1 << SPELLING_BITS];
    private final @Nullable String[] spellings = new String[1 << SPELLING_BITS];
    private final Map<String, Double> truths = new HashMap<>();
    private int[] indexes = new int[16];
    private double[] values = new double[16];
    private int entries;

    StoredCursor(BlockReader in, Footer footer) {
        this.in = in;
        this.footer = footer;
        this.cells = new long[footer.columns().size()];
        this.places = new int[cells.length];
    }

    @Override
    public boolean next() {
        if (!in.hasMore()) {
            return false;
        }
        int column = 0;
        for (long cell = in.varint(); cell != Format.END_OF_CELLS; cell = in.varint()) {
            cells[column] = cell;
            places[column++] = in.skipBytes(cell);
        }
        Arrays.fill(cells, column, cells.length, Format.MISSING);
        if (footer.indexed()) {
            readEntries();
        }
        return true;
    }

    private void readEntries() {
        entries = 0;
        int index = -1;
        for (int step = in.count(); step != 0; step = in.count()) {
            if (entries == indexes.length) {
                indexes = Arrays.copyOf(indexes, 2 * entries);
                values = Arrays.copyOf(values, 2 * entries);
            }
            index += step;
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

    /** The only text in a column of numbers is a placeholder such as a dash, which stands for a missing value. */
    @Override
    public @Nullable String text(int column) {
        return !isNumber(column) && footer.columns().get(column).type() == Column.Type.NUMBER ? null : written(column);
    }

    @Override
    public @Nullable String written(int column) {
        long cell = cells[column];
        return switch (BlockReader.tag(cell)) {
            case Format.MISSING -> null;
            case Format.LEVEL -> footer.levels().get(column).get(BlockReader.payload(cell));
            case Format.TEXT -> in.text(cell, places[column]);
            default -> spelled(in.number(cell, places[column]));
        };
    }

    private boolean isNumber(int column) {
        return BlockReader.tag(cells[column]) <= Format.DOUBLE;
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
        return entries;
    }

    @Override
    public int index(int k) {
        return indexes[k];
    }

    @Override
    public double value(int k) {
        return values[k];
    }
}
