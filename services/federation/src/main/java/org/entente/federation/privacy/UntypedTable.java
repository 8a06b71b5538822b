package org.entente.federation.privacy;

import java.util.List;
import org.entente.svm.table.Column;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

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
        return new AsWritten(table.cursor());
    }

    /** Otherwise one word in a column of numbers would turn the placeholders of all other rows into levels. */
    private record AsWritten(Cursor source) implements Cursor {
        @Override
        public boolean next() {
            return source.next();
        }

        @Override
        public double number(int column) {
            return source.number(column);
        }

        @Override
        public @Nullable String text(int column) {
            return source.written(column);
        }

        @Override
        public @Nullable String written(int column) {
            return source.written(column);
        }

        @Override
        public int entries() {
            return source.entries();
        }

        @Override
        public int index(int k) {
            return source.index(k);
        }

        @Override
        public double value(int k) {
            return source.value(k);
        }
    }
}
