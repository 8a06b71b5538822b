package org.entente.svm.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Opens tables, and makes views of them that copy no row. */
public final class Tables {
    private static final int SEGMENT_BYTES = 1 << 30;

    private Tables() {}

    /** Maps a file that a {@link TableWriter} wrote. The table stays readable if the file is moved or deleted. */
    public static Table open(Path file) throws IOException {
        return new StoredTable(Segments.map(file, SEGMENT_BYTES));
    }

    public static Table open(byte[] file) {
        return new StoredTable(Segments.of(file));
    }

    /** The rows of each table in turn. Columns are matched by name, and one that a table lacks is missing there. */
    public static Table concat(List<Table> tables) {
        if (tables.stream().map(Table::indexed).distinct().count() != 1) {
            throw new IllegalArgumentException("Give one table or more, all indexed or none");
        }
        return tables.size() == 1 ? tables.get(0) : new JoinedTable(tables);
    }

    /**
     * The table with no column's type and no range of indexes, since one cell can change those. Each cell is then read
     * for itself, and text is a missing number where it would otherwise be an error.
     */
    public static Table untyped(Table table) {
        return new UntypedTable(table);
    }

    /**
     * The table under other names. Each map leads from this table's spelling to the new one.
     *
     * @param label the new name of the column whose values {@code labels} renames; unused if that map is empty
     * @throws IllegalArgumentException with a message for the user, if a column is unknown or two would share a name
     */
    public static Table renamed(Table table, Map<String, String> columns, String label, Map<String, String> labels) {
        return columns.isEmpty() && labels.isEmpty() ? table : new RenamedTable(table, columns, label, labels);
    }
}
