package org.entente.svm.read;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import org.entente.svm.read.SheetFile.Sheet;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of a workbook. A formula gives the value that was saved with it. */
final class SheetRows implements RowSource, Closeable {
    private static final int SHEETS_COMPARED = 20;

    private final SheetFile.SheetParser parser;
    private final ParserGuard guard;
    private final int skip;
    private long unsavedFormulas;

    private SheetRows(SheetFile workbook, Sheet sheet, ParserGuard guard, ReadOptions options) {
        this.parser = guard.run(() -> workbook.open(sheet));
        this.guard = guard;
        this.skip = Objects.requireNonNullElse(options.skip(), 0);
    }

    static void read(
            SheetFile workbook, ParserGuard guard, ReadOptions options, ReadingNotes notes, OutputStream target)
            throws IOException {
        String wanted = options.sheet();
        Sheet sheet = wanted == null ? fullest(workbook, guard, options, notes) : named(workbook, wanted);
        try (SheetRows rows = new SheetRows(workbook, sheet, guard, options)) {
            GridReader.read(rows, true, new FileConventions(options, true), notes, target);
            if (rows.unsavedFormulas > 0) {
                notes.warn(rows.unsavedFormulas
                        + " formulas were saved without a value, and count as missing. If they should have"
                        + " one, open the workbook in a spreadsheet program and save it again.");
            }
        }
    }

    private static Sheet named(SheetFile workbook, String wanted) {
        return workbook.sheets().stream()
                .filter(sheet -> Names.key(sheet.name()).equals(Names.key(wanted)))
                .findFirst()
                .orElseThrow(() -> new UnreadableFile("There is no sheet " + UnreadableFile.quote(wanted)
                        + ". The sheets are " + names(workbook) + "."));
    }

    /** The visible sheet that starts with the most cells. */
    private static Sheet fullest(SheetFile workbook, ParserGuard guard, ReadOptions options, ReadingNotes notes)
            throws IOException {
        Sheet best = null;
        int mostCells = 0;
        for (Sheet sheet : workbook.sheets().stream()
                .limit(SHEETS_COMPARED)
                .filter(Sheet::visible)
                .toList()) {
            try (SheetRows rows = new SheetRows(workbook, sheet, guard, options)) {
                int cells = rows.sample().stream().mapToInt(RawRow::count).sum();
                best = cells > mostCells ? sheet : best;
                mostCells = Math.max(cells, mostCells);
            }
        }
        if (best == null) {
            throw TableReader.empty();
        }
        notes.guess("sheet", best.name(), "It holds the most cells.");
        if (workbook.sheets().size() > 1) {
            notes.warn("Of the sheets " + names(workbook) + " only '" + best.name()
                    + "' was read. The option sheet names another.");
        }
        return best;
    }

    private static List<String> names(SheetFile workbook) {
        return workbook.sheets().stream().map(Sheet::name).toList();
    }

    @Override
    public boolean next(RawRow row) {
        do {
            row.clear(row.line + 1);
            row.line = guard.run(() -> parser.nextRow((column, value) -> put(row, column, value)));
            // A shared string, or a cell far to the right, costs little in the file and much in the table.
            guard.grow((long) row.length + row.count());
        } while (row.line > 0 && (row.line <= skip || row.firstFilled(0) < 0));
        return row.line > 0;
    }

    private void put(RawRow row, int column, @Nullable Object value) {
        if (column >= guard.limits.columns()) {
            throw ReadLimits.tooManyColumns(row.line, guard.limits.columns());
        }
        if (column < row.count()) {
            throw guard.damaged();
        }
        while (row.count() < column) {
            row.add(null);
        }
        boolean unsaved = SheetFile.UNSAVED_FORMULA.equals(value);
        unsavedFormulas += unsaved ? 1 : 0;
        row.add(unsaved ? null : value);
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
