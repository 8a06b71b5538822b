package org.entente.svm.read;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.entente.svm.read.NotationChoice.Way;
import org.entente.svm.table.Column;
import org.entente.svm.table.Names;
import org.entente.svm.table.TableWriter;

/** Writes rows of named columns to a table file, whatever format they came from. */
final class TableAssembler {
    private static final int NAMES_SHOWN = 10;

    private final TableWriter out;
    private final FileConventions conventions;
    private final ReadingNotes notes;
    private final List<ColumnReader> readers = new ArrayList<>();
    private final Map<String, Integer> cellsByKey = new HashMap<>();

    TableAssembler(OutputStream target, FileConventions conventions, ReadingNotes notes) throws IOException {
        this.out = new TableWriter(target, false);
        this.conventions = conventions;
        this.notes = notes;
    }

    int columns() {
        return readers.size();
    }

    /** Adds a column that takes the given cell of each row. {@code line} is where its name stood. */
    void addColumn(String name, int cell, long line, List<RawRow> sample) {
        if (name.length() > ReadLimits.NAME_CHARS) {
            throw new UnreadableFile(
                    line,
                    cell + 1,
                    "A column's name is over the limit of " + ReadLimits.NAME_CHARS
                            + " characters. If the file has no header, give header=false.");
        }
        Integer earlier = cellsByKey.putIfAbsent(Names.key(name), cell);
        if (earlier != null) {
            throw new UnreadableFile(
                    line,
                    cell + 1,
                    UnreadableFile.quote(name) + " is also the name of column " + (earlier + 1)
                            + ". Rename one, name them all with the option columns, or give header=false.");
        }
        ColumnReader reader = new ColumnReader(name, cell, conventions);
        reader.study(sample);
        readers.add(reader);
    }

    void add(RawRow row) throws IOException {
        for (int c = 0; c < readers.size(); c++) {
            readers.get(c).read(row, out);
        }
        endRow(out);
    }

    static void endRow(TableWriter out) throws IOException {
        if (out.rows() == ReadLimits.ROWS) {
            throw UnreadableFile.overLimit("The limit is " + ReadLimits.ROWS + " rows.");
        }
        out.endRow();
    }

    void finish(boolean rowNames) throws IOException {
        requireColumns("text", conventions.options.text());
        requireColumns("keep", conventions.options.keep());
        List<Column> columns = new ArrayList<>();
        for (ColumnReader reader : readers) {
            columns.add(reader.finish(out.rows(), rowNames && columns.isEmpty(), notes));
        }
        out.finish(columns);
        explain(columns);
    }

    private void requireColumns(String option, Set<String> keys) {
        for (String key : keys) {
            if (!key.equals("*")
                    && !cellsByKey.containsKey(key)
                    && !conventions.options.levels().contains(key)) {
                throw new UnreadableFile("The option " + option + " names " + UnreadableFile.quote(key)
                        + ", but the columns are " + names(readers) + ".");
            }
        }
    }

    private void explain(List<Column> columns) {
        List<ColumnReader> numeric = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            Column column = columns.get(c);
            if (column.type() == Column.Type.NUMBER) {
                numeric.add(readers.get(c));
            }
            if (column.leftOut()) {
                notes.warn("Column '" + column.name() + "' looks like "
                        + (column.content() == Column.Content.IDENTIFIER ? "an identifier" : "free text")
                        + " and is left out of training. To use it, give keep=" + column.name() + ".");
            }
        }
        if (conventions.options.decimal() == null) {
            explain("decimal", "point", Way.FIRST, numeric, reader -> reader.decimal);
            explain("decimal", "comma", Way.SECOND, numeric, reader -> reader.decimal);
        }
        if (conventions.options.dayFirst() == null) {
            explain("dateOrder", "dmy", Way.FIRST, numeric, reader -> reader.dateOrder);
            explain("dateOrder", "mdy", Way.SECOND, numeric, reader -> reader.dateOrder);
        }
        if (!conventions.missingSeen.isEmpty()) {
            notes.guess(
                    "missing", String.join(",", conventions.missingSeen), "Read as missing; notMissing undoes that.");
        }
    }

    private void explain(
            String option,
            String value,
            Way way,
            List<ColumnReader> among,
            Function<ColumnReader, NotationChoice> which) {
        List<ColumnReader> users = among.stream()
                .filter(reader -> which.apply(reader).way() == way)
                .toList();
        if (!users.isEmpty()) {
            notes.guess(option, value, "Used in " + names(users) + ".");
        }
    }

    private static String names(List<ColumnReader> readers) {
        String shown =
                readers.stream().limit(NAMES_SHOWN).map(reader -> reader.name).collect(Collectors.joining(", "));
        return readers.size() > NAMES_SHOWN ? shown + " and " + (readers.size() - NAMES_SHOWN) + " more" : shown;
    }
}
