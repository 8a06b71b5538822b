package org.entente.svm.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A table whose columns and labels go by the federation's names. */
final class RenamedTable extends TableView {
    private final List<Column> columns;
    private final int labelColumn;
    private final Map<String, String> labelsByKey = new HashMap<>();

    RenamedTable(Table table, Map<String, String> names, String label, Map<String, String> labels) {
        super(table);
        List<Column> renamed = new ArrayList<>(table.columns());
        names.forEach((from, to) -> {
            int c = table.find(from);
            if (c < 0 || table.indexed()) {
                throw new IllegalArgumentException("The dataset has no column '" + from + "' to rename.");
            }
            renamed.set(c, renamed.get(c).named(to.strip()));
        });
        List<String> keys = distinctKeys(renamed);
        this.labelColumn = labels.isEmpty() ? -1 : table.indexed() ? 0 : keys.indexOf(Names.key(label));
        if (!labels.isEmpty()) {
            if (labelColumn < 0) {
                throw new IllegalArgumentException("The dataset has no column '" + label + "' to rename labels in.");
            }
            Column old = renamed.get(labelColumn);
            renamed.set(labelColumn, new Column(old.name(), Column.Type.TEXT, old.missing(), Column.Content.VALUES));
        }
        this.columns = List.copyOf(renamed);
        labels.forEach((from, to) -> labelsByKey.put(Names.key(from), to.strip()));
    }

    private static List<String> distinctKeys(List<Column> columns) {
        List<String> keys =
                columns.stream().map(column -> Names.key(column.name())).toList();
        Set<String> seen = new HashSet<>();
        for (int c = 0; c < keys.size(); c++) {
            if (!seen.add(keys.get(c))) {
                throw new IllegalArgumentException(
                        "Two columns would be named '" + columns.get(c).name() + "'. Rename the other one too.");
            }
        }
        return keys;
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public Cursor cursor(int firstRow) {
        return new CursorView(table.cursor(firstRow)) {
            @Override
            public double number(int column) {
                String label = column == labelColumn ? text(column) : null;
                return label == null ? source.number(column) : Names.number(Names.key(label));
            }

            @Override
            public @Nullable String text(int column) {
                return renamed(column, source.text(column));
            }

            @Override
            public @Nullable String written(int column) {
                return renamed(column, source.written(column));
            }

            private @Nullable String renamed(int column, @Nullable String text) {
                return column == labelColumn && text != null ? labelsByKey.getOrDefault(Names.key(text), text) : text;
            }
        };
    }
}
