package org.entente.svm.read;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a table from rows of cells that may have a title above them, and totals or remarks below: CSV, or a sheet. */
final class GridReader {
    private static final Pattern COMMENT =
            Pattern.compile("```|#( .*)?|\\(\\d+ rows?( affected)?\\)|\\(\\d+ row\\(s\\) affected\\)", Pattern.DOTALL);
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|totale|totaal|sum|summe|gesamt):?");
    /** With fewer rows than this, and none complete, short rows more likely mean a wrong header. */
    private static final int FEWEST_SHORT_ROWS = 5;

    /** How often something was met, and where first. */
    private static final class Occurrences {
        long count;
        long firstLine;

        void add(RawRow row) {
            firstLine = count++ == 0 ? row.line : firstLine;
        }
    }

    private final List<RawRow> data;
    private final boolean ragged;
    private final ReadOptions options;
    private final ReadingNotes notes;
    private final TableLocator layout;
    private final GridHeader header;
    private final TableAssembler assembler;
    private final int[] margins;
    private final int namedCells;
    private final boolean padsShortRows;
    /** The latest rows, held back until it is known that they are not the footer. */
    private final Deque<RawRow> held = new ArrayDeque<>();

    private final Occurrences shortRows = new Occurrences();
    private final Occurrences marginNotes = new Occurrences();
    private long addedCells;

    private GridReader(
            List<RawRow> sample, boolean ragged, FileConventions conventions, ReadingNotes notes, OutputStream target)
            throws IOException {
        this.ragged = ragged;
        this.options = conventions.options;
        this.notes = notes;
        this.layout = new TableLocator(sample, ragged, conventions.missing);
        this.header = GridHeader.find(sample, layout, ragged, conventions, notes);
        this.data = sample.subList(header.firstData(), sample.size());
        this.assembler = new TableAssembler(target, conventions, notes);
        List<String> names = header.names();
        this.namedCells = 1
                + IntStream.range(0, names.size())
                        .filter(c -> !names.get(c).isEmpty())
                        .max()
                        .orElse(-1);
        this.margins = IntStream.range(0, namedCells)
                .filter(c -> names.get(c).isEmpty())
                .toArray();
        this.padsShortRows = data.stream().anyMatch(row -> row.count() >= namedCells)
                || (data.size() >= FEWEST_SHORT_ROWS && options.columns().isEmpty());
    }

    /** @param ragged whether rows end at their last filled cell, as a sheet's do */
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
        for (int c = 0; c < namedCells; c++) {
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
        if (options.footer() == null) {
            dropFooter();
            addHeldRows();
        }
        reportIrregularRows();
        assembler.finish(header.rowNames());
    }

    /** Takes the row, and gives back one that is free to be filled. */
    private RawRow hold(RawRow row) throws IOException {
        if (isShort(row) && COMMENT.matcher(row.text(0)).matches()) {
            return row;
        }
        held.add(row);
        Integer footer = options.footer();
        if (held.size() <= (footer == null ? ReadOptions.MAX_FOOTER : footer)) {
            return new RawRow();
        }
        RawRow oldest = held.remove();
        add(oldest);
        return oldest;
    }

    private void dropFooter() {
        int dropped = 0;
        long firstLine = 0;
        boolean totalsOnly = true;
        // At least one row must stay, or a prediction's only row could be taken for a remark.
        while (!held.isEmpty()
                && assembler.rows() + held.size() > 1
                && (isTotal(held.getLast()) || layout.isRemark(held.getLast()))) {
            totalsOnly &= isTotal(held.getLast());
            firstLine = held.removeLast().line;
            dropped++;
        }
        if (dropped > 0) {
            String finding =
                    (dropped == 1 ? "Line " + firstLine + " looks" : "What stands from line " + firstLine + " on looks")
                            + (totalsOnly ? " like totals" : " like a footer");
            notes.guess("footer", dropped, finding + ".");
            notes.warn(finding + " and is left out. If it is data, give footer=0.");
        }
    }

    private boolean isTotal(RawRow last) {
        int cell = last.firstFilled(0);
        return TOTAL.matcher(last.text(cell)).matches()
                && data.stream()
                        .noneMatch(row -> row.line != last.line
                                && TOTAL.matcher(row.text(cell)).matches());
    }

    private void addHeldRows() throws IOException {
        while (!held.isEmpty()) {
            RawRow row = held.remove();
            // Where every other row is complete, a short last row is the mark of a file that was cut off.
            if (held.isEmpty() && isShort(row) && shortRows.count == 0) {
                throw wrongWidth(row, row.count(), " The file may be cut short.");
            }
            add(row);
        }
    }

    private boolean isShort(RawRow row) {
        return !ragged && row.count() < namedCells;
    }

    private void add(RawRow row) throws IOException {
        if (isShort(row)) {
            if (!padsShortRows || (row.count() == 1 && layout.isRemark(row))) {
                throw wrongWidth(row, row.count(), "");
            }
            shortRows.add(row);
        }
        if (row.count() < namedCells) {
            addedCells += namedCells - row.count();
            ReadLimits.checkPadding((assembler.rows() + 1L) * namedCells - addedCells, addedCells);
        }
        int surplus = row.firstFilled(namedCells);
        // In text, a cell more than the header has may come from a separator in a cell, which shifts all after it.
        if (surplus >= 0 && !ragged && row.count() > header.names().size()) {
            throw wrongWidth(row, surplus, "");
        }
        boolean noted = surplus >= 0;
        for (int margin : margins) {
            noted |= !row.isBlank(margin);
        }
        if (noted) {
            marginNotes.add(row);
        }
        assembler.add(row);
    }

    private void reportIrregularRows() {
        if (shortRows.count > 0) {
            notes.warn("Rows with too few cells, whose last columns count as missing: " + shortRows.count
                    + ", the first in line " + shortRows.firstLine + ". Check that they lack no cell further left.");
        }
        // Several margins may each be nearly empty, so together they are allowed twice as much.
        if (marginNotes.count > 1 && marginNotes.count * TableLocator.NEARLY_EMPTY > 2L * assembler.rows()) {
            throw new UnreadableFile(
                    marginNotes.firstLine,
                    1,
                    marginNotes.count
                            + " rows have a cell in a column without a name, from this line on. Name the column.");
        }
        if (marginNotes.count > 0) {
            notes.warn("A column without a name is nearly empty, and is left out. Rows with a cell in it: "
                    + marginNotes.count + ", the first in line " + marginNotes.firstLine + ". To use it, name it.");
        }
    }

    private UnreadableFile wrongWidth(RawRow row, int cell, String cause) {
        return new UnreadableFile(
                row.line,
                cell + 1,
                "The row has " + row.count() + " cells, but the table has " + namedCells + " columns." + cause
                        + " Correct the row, quote cells that hold the separator, or give the option separator, skip or footer.");
    }
}
