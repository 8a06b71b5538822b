package org.entente.svm.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Opens tables, and makes views of them that copy no row. */
public final class Tables {
    private Tables() {}

    /**
     * Opens a file that a {@link TableWriter} wrote. The table stays readable if the file is moved or deleted, since it
     * holds the file until it is {@linkplain #close closed} or collected as garbage.
     */
    public static Table open(Path file) throws IOException {
        TableBytes bytes = TableBytes.open(file);
        try {
            return new StoredTable(bytes);
        } catch (RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    public static Table open(byte[] file) {
        return new StoredTable(TableBytes.of(file));
    }

    /**
     * Lets go of the file behind a table that was opened or read into one, and does nothing for a view or a table in
     * memory. It is safe while other threads read: each gets a {@link ClosedTable} when it needs its next block.
     */
    public static void close(Table table) {
        if (table instanceof StoredTable stored) {
            stored.close();
        }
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
