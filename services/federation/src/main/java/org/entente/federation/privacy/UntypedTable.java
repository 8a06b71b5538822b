package org.entente.federation.privacy;

import java.util.List;
import org.entente.svm.table.Column;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/**
 * A table without what was inferred from its rows. One cell can change a column's type, so a private session reads
 * each cell for itself, and takes text for a missing number where an exact session would fail.
 */
record UntypedTable(Table table) implements Table {
    @Override
    public List<Column> columns() {
        return table.columns().stream()
                .map(column -> new Column(column.name(), Column.Type.EMPTY, 0, Column.Content.VALUES))
                .toList();
    }

    @Override
    public boolean indexed() {
        return table.indexed();
    }

    @Override
    public int rows() {
        return table.rows();
    }

    @Override
    public int lowestIndex() {
        return 0;
    }

    @Override
    public int highestIndex() {
        return -1;
    }

    @Override
    public Cursor cursor() {
        return table.cursor();
    }
}
