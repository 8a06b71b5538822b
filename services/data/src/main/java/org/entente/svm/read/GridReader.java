package org.entente.svm.read;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a table from rows of cells that may have a title above them and totals below: CSV, or a sheet. */
final class GridReader {
    private static final Pattern REMARK = Pattern.compile("```|#( .*)?|\\(\\d+ rows?\\)", Pattern.DOTALL);
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|totale|totaal|sum|summe|gesamt):?");

    private final List<Row> sample;
    private final boolean ragged;
    private final Habits habits;
    private final Notes notes;
    private final Header header;
    private final Assembler assembler;
    private final int[] margins;
    private final int fewestCells;
    /** The latest rows, held back until it is known that they are not the footer. */
    private final Queue<Row> held = new ArrayDeque<>();

    private GridReader(List<Row> sample, boolean ragged, Habits habits, Notes notes, OutputStream target)
            throws IOException {
        this.sample = sample;
        this.ragged = ragged;
        this.habits = habits;
        this.notes = notes;
        this.header = Header.find(sample, ragged, habits, notes);
        this.assembler = new Assembler(target, habits, notes);
        List<String> names = header.names();
        this.margins = IntStream.range(0, names.size())
                .filter(c -> names.get(c).isEmpty())
                .toArray();
        this.fewestCells = IntStream.range(0, names.size())
                        .filter(c -> !names.get(c).isEmpty())
                        .max()
                        .orElse(-1)
                + 1;
    }

    static void read(RowSource source, boolean ragged, Habits habits, Notes notes, OutputStream target)
            throws IOException {
        List<Row> sample = source.sample();
        if (sample.isEmpty()) {
            throw TableReader.empty();
        }
        new GridReader(sample, ragged, habits, notes, target).readAll(source);
    }

    private void readAll(RowSource source) throws IOException {
        List<Row> data = sample.subList(header.firstData(), sample.size());
        for (int c = 0; c < header.names().size(); c++) {
            if (!header.names().get(c).isEmpty()) {
                assembler.addColumn(header.names().get(c), c, header.line(), data);
            }
        }
        for (Row row : data) {
            hold(row.copy());
        }
        for (Row row = new Row(); source.next(row); ) {
            row = hold(row);
        }
        if (habits.options.footer() == null && !held.isEmpty()) {
            addUnlessTotal(held.remove(), data);
        }
        assembler.finish(header.rowNames());
    }

    /** Takes the row, and gives back one that is free to be filled. */
    private Row hold(Row row) throws IOException {
        if (row.count() < fewestCells && !ragged && REMARK.matcher(row.text(0)).matches()) {
            return row;
        }
        held.add(row);
        Integer footer = habits.options.footer();
        if (held.size() <= (footer == null ? 1 : footer)) {
            return new Row();
        }
        Row oldest = held.remove();
        add(oldest);
        return oldest;
    }

    private void addUnlessTotal(Row last, List<Row> data) throws IOException {
        int cell = last.firstFilled(0);
        String word = last.text(cell);
        if (TOTAL.matcher(word).matches()
                && data.size() > 1
                && data.stream()
                        .noneMatch(row -> row.line != last.line
                                && TOTAL.matcher(row.text(cell)).matches())) {
            notes.guess("footer", 1, "Line " + last.line + " looks like totals.");
            notes.warn("Line " + last.line + " looks like totals and is left out. If it is data, give footer=0.");
        } else {
            add(last);
        }
    }

    private void add(Row row) throws IOException {
        int surplus = row.firstFilled(fewestCells);
        if (surplus >= 0 || (row.count() < fewestCells && !ragged)) {
            throw new UnreadableFile(
                    row.line,
                    (surplus >= 0 ? surplus : row.count()) + 1,
                    "The row has " + row.count() + " cells, but the table has " + fewestCells + " columns. Correct the"
                            + " row, quote cells that hold the separator, or give the option separator, skip or footer.");
        }
        for (int margin : margins) {
            if (!row.isBlank(margin)) {
                throw Place.of(row, margin).refusal("stands in a column without a name. Name the column.");
            }
        }
        assembler.add(row);
    }
}
