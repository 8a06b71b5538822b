package org.entente.svm.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a table in memory. A cell is a number, text (which counts as a number if it spells one), null or NaN. */
public final class TableBuilder {
    private record Row(@Nullable Object[] cells, int[] indexes, double[] values) {}

    private final List<String> names;
    private final boolean indexed;
    private final List<Row> rows = new ArrayList<>();

    private TableBuilder(List<String> names, boolean indexed) {
        this.names = List.copyOf(names);
        this.indexed = indexed;
    }

    public TableBuilder(List<String> names) {
        this(names, false);
    }

    public TableBuilder(String... names) {
        this(List.of(names));
    }

    /** A builder for rows given by {@link #entries}. */
    public static TableBuilder indexed() {
        return new TableBuilder(List.of(Table.LABEL), true);
    }

    public TableBuilder row(@Nullable Object... cells) {
        if (cells.length != names.size()) {
            throw new IllegalArgumentException(cells.length + " cells for " + names.size() + " columns");
        }
        rows.add(new Row(cells.clone(), new int[0], new double[0]));
        return this;
    }

    /** Adds a row to an indexed table. The indexes must rise. */
    public TableBuilder entries(@Nullable Object label, int[] indexes, double[] values) {
        rows.add(new Row(new @Nullable Object[] {label}, indexes.clone(), values.clone()));
        return this;
    }

    public Table build() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        List<Tally> tallies = names.stream().map(name -> new Tally()).toList();
        try {
            TableWriter writer = new TableWriter(bytes, indexed);
            for (Row row : rows) {
                for (int c = 0; c < names.size(); c++) {
                    write(row.cells()[c], writer, tallies.get(c));
                }
                for (int k = 0; k < row.indexes().length; k++) {
                    writer.entry(row.indexes()[k], row.values()[k]);
                }
                writer.endRow();
            }
            writer.finish(IntStream.range(0, names.size())
                    .mapToObj(c -> tallies.get(c).column(names.get(c), rows.size()))
                    .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Tables.open(bytes.toByteArray());
    }

    private static void write(@Nullable Object cell, TableWriter writer, Tally tally) {
        String text =
                cell == null || cell instanceof Number ? "" : cell.toString().strip();
        double number = cell instanceof Number given ? given.doubleValue() : Names.number(text);
        if (Double.isFinite(number)) {
            writer.number(number);
            tally.number(number);
        } else if (text.isEmpty()) {
            writer.missing();
        } else {
            writer.text(text);
            tally.text(text);
        }
    }
}
