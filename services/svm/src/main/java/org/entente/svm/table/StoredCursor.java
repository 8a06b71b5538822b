package org.entente.svm.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes one row at a time. */
final class StoredCursor implements Cursor {
    private static final int SPELLING_BITS = 10;
    private static final int MAX_TRUTHS = 1000;

    private final BlockReader in;
    private final Footer footer;
    private final double[] numbers;
    private final @Nullable String[] texts;
    private final double[] spelledNumbers = new double[1 << SPELLING_BITS];
    private final @Nullable String[] spellings = new String[1 << SPELLING_BITS];
    private final Map<String, Double> truths = new HashMap<>();
    private int[] indexes = new int[16];
    private double[] values = new double[16];
    private int entries;

    StoredCursor(BlockReader in, Footer footer) {
        this.in = in;
        this.footer = footer;
        this.numbers = new double[footer.columns().size()];
        this.texts = new String[numbers.length];
    }

    @Override
    public boolean next() {
        if (!in.hasMore()) {
            return false;
        }
        Arrays.fill(numbers, Double.NaN);
        Arrays.fill(texts, null);
        int column = 0;
        for (long cell = in.varint(); cell != Format.END_OF_CELLS; cell = in.varint(), column++) {
            switch (BlockReader.tag(cell)) {
                case Format.MISSING -> {}
                case Format.LEVEL -> texts[column] = footer.levels().get(column).get(BlockReader.payload(cell));
                case Format.TEXT -> texts[column] = in.text(cell);
                default -> numbers[column] = in.number(cell);
            }
        }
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
            values[entries++] = in.number(in.varint());
        }
    }

    @Override
    public double number(int column) {
        String text = texts[column];
        if (text == null) {
            return numbers[column];
        }
        return truths.size() < MAX_TRUTHS ? truths.computeIfAbsent(text, Names::truth) : Names.truth(text);
    }

    /** The only text in a column of numbers is a placeholder such as a dash, which stands for a missing value. */
    @Override
    public @Nullable String text(int column) {
        return texts[column] != null && footer.columns().get(column).type() == Column.Type.NUMBER
                ? null
                : written(column);
    }

    @Override
    public @Nullable String written(int column) {
        double number = numbers[column];
        if (Double.isNaN(number)) {
            return texts[column];
        }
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
