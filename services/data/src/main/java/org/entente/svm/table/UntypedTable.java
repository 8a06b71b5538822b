package org.entente.svm.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table without what was inferred from its rows. */
final class UntypedTable extends TableView {

    UntypedTable(Table table) {
        super(table);
    }

    @Override
    public List<Column> columns() {
        return table.columns().stream()
                .map(column -> new Column(column.name(), Column.Type.EMPTY, 0, Column.Content.VALUES))
                .toList();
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
    public Cursor cursor(int firstRow) {
        return new CursorView(table.cursor(firstRow)) {
            @Override
            public double number(int column) {
                return source.number(column);
            }

            /** Otherwise one word in a column of numbers would turn the placeholders of all other rows into levels. */
            @Override
            public @Nullable String text(int column) {
                return source.written(column);
            }

            @Override
            public @Nullable String written(int column) {
                return source.written(column);
            }
        };
    }
}
