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

    private final List<RawRow> sample;
    private final boolean ragged;
    private final FileConventions conventions;
    private final ReadingNotes notes;
    private final GridHeader header;
    private final TableAssembler assembler;
    private final int[] margins;
    private final int fewestCells;
    /** The latest rows, held back until it is known that they are not the footer. */
    private final Queue<RawRow> held = new ArrayDeque<>();

    private GridReader(
            List<RawRow> sample, boolean ragged, FileConventions conventions, ReadingNotes notes, OutputStream target)
            throws IOException {
        this.sample = sample;
        this.ragged = ragged;
        this.conventions = conventions;
        this.notes = notes;
        this.header = GridHeader.find(sample, ragged, conventions, notes);
        this.assembler = new TableAssembler(target, conventions, notes);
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

    static void read(
            RowSource source, boolean ragged, FileConventions conventions, ReadingNotes notes, OutputStream target)
            throws IOException {
        List<RawRow> sample = source.sample();
        if (sample.isEmpty()) {
            throw TableReader.empty();
        }
        new GridReader(sample, ragged, conventions, notes, target).readAll(source);
    }

    private void readAll(RowSource source) throws IOException {
        List<RawRow> data = sample.subList(header.firstData(), sample.size());
        for (int c = 0; c < header.names().size(); c++) {
            if (!header.names().get(c).isEmpty()) {
                assembler.addColumn(header.names().get(c), c, header.line(), data);
            }
        }
        for (RawRow row : data) {
            hold(row.copy());
        }
        for (RawRow row = new RawRow(); source.next(row); ) {
            row = hold(row);
        }
        if (conventions.options.footer() == null && !held.isEmpty()) {
            addUnlessTotal(held.remove(), data);
        }
        assembler.finish(header.rowNames());
    }

    /** Takes the row, and gives back one that is free to be filled. */
    private RawRow hold(RawRow row) throws IOException {
        if (row.count() < fewestCells && !ragged && REMARK.matcher(row.text(0)).matches()) {
            return row;
        }
        held.add(row);
        Integer footer = conventions.options.footer();
        if (held.size() <= (footer == null ? 1 : footer)) {
            return new RawRow();
        }
        RawRow oldest = held.remove();
        add(oldest);
        return oldest;
    }

    private void addUnlessTotal(RawRow last, List<RawRow> data) throws IOException {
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

    private void add(RawRow row) throws IOException {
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
                throw CellPosition.of(row, margin).refusal("stands in a column without a name. Name the column.");
            }
        }
        assembler.add(row);
    }
}
