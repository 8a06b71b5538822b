package org.entente.svm.encode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;

/** Features read from columns that are matched by name. Other columns are ignored. */
final class NamedInputs implements FeatureInputs {
    private static final int MOST_NAMED = 10;

    /** One column's features, from position {@code first}: a number, or consecutive levels. */
    private record Source(String key, int first, Feature feature, Lookup levels) {}

    private final List<Source> sources = new ArrayList<>();

    /** Throws {@link IllegalArgumentException} if a column or a level comes twice, or a column's levels are apart. */
    NamedInputs(List<Feature> features) {
        Set<String> seen = new HashSet<>();
        for (int first = 0; first < features.size(); ) {
            Feature feature = features.get(first);
            String key = Names.key(feature.column());
            if (!seen.add(key)) {
                throw new IllegalArgumentException("column '" + feature.column() + "' comes twice");
            }
            List<String> levels = features.subList(first, features.size()).stream()
                    .takeWhile(next ->
                            next instanceof Feature.Level && next.column().equals(feature.column()))
                    .map(next -> ((Feature.Level) next).level())
                    .toList();
            sources.add(new Source(key, first, feature, new Lookup(levels)));
            first += Math.max(1, levels.size());
        }
    }

    @Override
    public BiConsumer<Cursor, EncodedRow> bind(Table table) {
        if (table.indexed()) {
            throw new TableMismatch("The model takes named columns, and these rows are in LIBSVM's format."
                    + " Send a table with a header.");
        }
        Map<String, Integer> positions = new HashMap<>();
        for (int column = 0; column < table.columns().size(); column++) {
            positions.putIfAbsent(Names.key(table.columns().get(column).name()), column);
        }
        requireAll(positions);
        Cell[] cells = sources.stream()
                .map(source -> cell(source, table, positions.getOrDefault(source.key, -1)))
                .toArray(Cell[]::new);
        return (cursor, row) -> {
            for (Cell cell : cells) {
                cell.add(cursor, row);
            }
        };
    }

    private void requireAll(Map<String, Integer> positions) {
        List<String> absent = sources.stream()
                .filter(source -> !positions.containsKey(source.key))
                .map(source -> "'" + source.feature.column() + "'")
                .toList();
        if (!absent.isEmpty()) {
            String more = absent.size() > MOST_NAMED ? " and " + (absent.size() - MOST_NAMED) + " more" : "";
            throw new TableMismatch("The rows lack the column" + (absent.size() > 1 ? "s " : " ")
                    + String.join(", ", absent.subList(0, Math.min(absent.size(), MOST_NAMED))) + more
                    + ". Columns are matched by name: send each, with empty cells or null where a value is missing.");
        }
    }

    private interface Cell {
        void add(Cursor cursor, EncodedRow row);
    }

    private static Cell cell(Source source, Table table, int column) {
        int first = source.first;
        if (source.feature instanceof Feature.Numeric numeric) {
            FeatureInputs.requireNumbers(table, column);
            return (cursor, row) -> row.add(first, numeric.apply(cursor.number(column)));
        }
        Lookup.Finder finder = source.levels.finder();
        return (cursor, row) -> {
            int level = finder.find(cursor.text(column));
            if (level >= 0) {
                row.add(first + level, 1);
            }
        };
    }
}
