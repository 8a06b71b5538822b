package org.entente.svm.read;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.entente.svm.internal.Identifiers;
import org.entente.svm.table.Column;
import org.entente.svm.table.Names;
import org.entente.svm.table.TableWriter;

/** Writes rows of named columns to a table file, whatever format they came from. */
final class TableAssembler {

    private static final double LONG_NUMBER = 1e9;

    private final TableWriter out;
    private final FileConventions conventions;
    private final ReadingNotes notes;
    private final List<ColumnReader> readers = new ArrayList<>();
    private final Map<String, Integer> cellsByKey = new HashMap<>();
    private final Map<String, Integer> repeatsByKey = new HashMap<>();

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
        String unique = name;
        Integer earlier = cellsByKey.putIfAbsent(Names.key(name), cell);
        if (earlier != null) {
            // Numbered as pandas does, so that a site which exported through pandas has the same names.
            String joint = ".";
            do {
                unique = name + joint + repeatsByKey.merge(Names.key(name), 1, Integer::sum);
                // Numbers match by value, and a long one has no room for decimals, so those would never be unique.
                joint = Math.abs(Names.number(Names.key(unique))) >= LONG_NUMBER ? "_" : joint;
            } while (cellsByKey.putIfAbsent(Names.key(unique), cell) != null);
            notes.warn("Column " + (cell + 1) + " has the same name as column " + (earlier + 1) + ", and is called '"
                    + unique + "'. The option columns gives other names.");
        }
        if (Identifiers.freeText(name)) {
            notes.warn("The name of column " + (cell + 1) + " reads like a sentence from a row. If the file has no"
                    + " header, give header=false; otherwise give shorter names with the option columns.");
        }
        ColumnReader reader = new ColumnReader(unique, cell, conventions);
        reader.study(sample);
        readers.add(reader);
    }

    int rows() {
        return out.rows();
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

    /** @param rowNames whether the first column had no name */
    void finish(boolean rowNames) throws IOException {
        ReadOptions options = conventions.options;
        requireColumns("text", options.text());
        requireColumns("keep", options.keep());
        requireColumns("numbers", options.numbers());
        ColumnReport report = new ColumnReport(conventions, notes);
        List<Column> columns = new ArrayList<>();
        for (ColumnReader reader : readers) {
            Column column = new ColumnJudge(reader, options, rowNames && columns.isEmpty()).column(out.rows());
            report.add(reader, column);
            columns.add(column);
        }
        report.finish();
        out.finish(columns);
    }

    private void requireColumns(String option, Set<String> keys) {
        for (String key : keys) {
            if (!key.equals("*")
                    && !cellsByKey.containsKey(key)
                    && !conventions.options.levels().contains(key)) {
                throw new UnreadableFile("The option " + option + " names " + UnreadableFile.quote(key)
                        + ", but the columns are " + ColumnReport.names(readers) + ".");
            }
        }
    }
}
