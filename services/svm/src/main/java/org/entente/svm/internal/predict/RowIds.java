package org.entente.svm.internal.predict;

import org.entente.svm.encode.TableMismatch;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/** The column whose cells are copied to the predictions, so that the caller can match them to its rows. */
public record RowIds(int column) {

    /** Throws {@link TableMismatch} if the table has rows, but no such column. */
    public static RowIds of(Table table, String name) {
        int column = table.find(name);
        if (column < 0 && table.rows() > 0) {
            throw new TableMismatch(
                    "The rows lack the column '" + name + "', which id names. Send it, or leave id out.");
        }
        return new RowIds(column);
    }

    public @Nullable String at(Cursor cursor) {
        return cursor.written(column);
    }

    public String csvCellAt(Cursor cursor) {
        String id = at(cursor);
        return id == null ? "" : SpreadsheetText.cell(id);
    }
}
