package org.entente.svm.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an xlsx workbook. A formula gives the value that was saved with it. */
final class SheetRows implements RowSource, AutoCloseable {
    private static final int SHEETS_COMPARED = 20;
    private static final Pattern NOT_A_CODE = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DATE_CODE = Pattern.compile("[dyDY]");

    private final Stream<org.dhatim.fastexcel.reader.Row> stream;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final int skip;
    private final ReadLimits limits;
    private final long packedBytes;
    private long size;
    private long emptyFormulas;

    private SheetRows(Sheet sheet, int skip, ReadLimits limits, long packedBytes) throws IOException {
        this.stream = sheet.openStream();
        this.rows = stream.iterator();
        this.skip = skip;
        this.limits = limits;
        this.packedBytes = packedBytes;
    }

    static void read(Path file, ReadOptions options, ReadLimits limits, ReadingNotes notes, OutputStream target)
            throws IOException {
        try {
            WorkbookGuard.check(file, limits);
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw damaged();
        }
        int skip = options.skip() == null ? 0 : options.skip();
        long packedBytes = Files.size(file);
        Opener opener = sheet -> parse(() -> new SheetRows(sheet, skip, limits, packedBytes));
        try (ReadableWorkbook workbook =
                parse(() -> new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true)))) {
            Sheet sheet = choose(workbook.getSheets().toList(), options.sheet(), opener, notes);
            try (SheetRows rows = opener.open(sheet)) {
                GridReader.read(rows, true, new FileConventions(options, true), notes, target);
                if (rows.emptyFormulas > 0) {
                    notes.warn(rows.emptyFormulas
                            + " formulas were saved without a value, and count as missing. If they should have"
                            + " one, open the workbook in a spreadsheet program and save it again.");
                }
            }
        }
    }

    /** The sheet that was asked for, else the visible one that starts with the most cells. */
    private static Sheet choose(List<Sheet> sheets, @Nullable String wanted, Opener opener, ReadingNotes notes)
            throws IOException {
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        if (wanted != null) {
            return sheets.stream()
                    .filter(sheet -> Names.key(sheet.getName()).equals(Names.key(wanted)))
                    .findFirst()
                    .orElseThrow(() -> new UnreadableFile(
                            "There is no sheet " + UnreadableFile.quote(wanted) + ". The sheets are " + names + "."));
        }
        Sheet best = null;
        int mostCells = 0;
        for (Sheet sheet : sheets.subList(0, Math.min(sheets.size(), SHEETS_COMPARED))) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                try (SheetRows rows = opener.open(sheet)) {
                    int cells = rows.sample().stream().mapToInt(RawRow::count).sum();
                    best = cells > mostCells ? sheet : best;
                    mostCells = Math.max(cells, mostCells);
                }
            }
        }
        if (best == null) {
            throw TableReader.empty();
        }
        notes.guess("sheet", best.getName(), "It holds the most cells.");
        if (sheets.size() > 1) {
            notes.warn("Of the sheets " + names + " only '" + best.getName()
                    + "' was read. The option sheet names another.");
        }
        return best;
    }

    @Override
    public boolean next(RawRow row) {
        return parse(() -> {
            while (rows.hasNext()) {
                fill(row, rows.next());
                if (row.line > skip && row.firstFilled(0) >= 0) {
                    return true;
                }
            }
            return false;
        });
    }

    private void fill(RawRow row, org.dhatim.fastexcel.reader.Row cells) {
        row.clear(cells.getRowNum());
        if (cells.getCellCount() > limits.columns()) {
            throw ReadLimits.tooManyColumns(row.line, limits.columns());
        }
        for (Cell cell : cells) {
            if (cell != null && cell.getType() == CellType.FORMULA && cell.getValue() == null) {
                emptyFormulas++;
            }
            row.add(cell == null ? null : value(cell));
        }
        // A shared string, or a cell far to the right, costs little in the file and much in the table.
        size += row.length + row.count();
        limits.check(packedBytes, size);
    }

    private static @Nullable Object value(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number) {
            return isDate(cell) ? cell.asDate() : (Object) number.doubleValue();
        }
        return cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getValue();
    }

    private static boolean isDate(Cell cell) {
        String format = cell.getDataFormatString();
        Integer id = cell.getDataFormatId();
        if (id != null && ((id >= 14 && id <= 17) || id == 22)) {
            return true;
        }
        return format != null
                && DATE_CODE.matcher(format).find()
                && DATE_CODE.matcher(NOT_A_CODE.matcher(format).replaceAll("")).find();
    }

    private interface Opener {
        SheetRows open(Sheet sheet);
    }

    private interface Parsing<T> {
        T run() throws IOException;
    }

    /** The library reports a malformed workbook through whatever exception it happens to run into. */
    private static <T> T parse(Parsing<T> step) {
        try {
            return step.run();
        } catch (UnreadableFile e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
    }

    private static UnreadableFile damaged() {
        return new UnreadableFile("The workbook is damaged, cut short or not xlsx. Save it again as xlsx or CSV.");
    }

    @Override
    public void close() {
        stream.close();
    }
}
