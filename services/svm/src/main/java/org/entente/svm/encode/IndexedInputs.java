package org.entente.svm.encode;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.entente.svm.table.Column;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;

/**
 * Features read by index, from a LIBSVM table or from one whose columns are named by index. An absent index is 0, and
 * one that the encoding does not know is ignored.
 */
final class IndexedInputs implements FeatureInputs {

    /** Raw values at the positions of their features, in ascending order. */
    private interface Raw extends BiConsumer<Cursor, EncodedRow> {}

    private final List<Feature> features;
    /** Each listed feature's index; empty for a range. */
    private final int[] listed;

    /** Throws {@link IllegalArgumentException} unless the features are numbers named by ascending indexes. */
    IndexedInputs(List<Feature> features) {
        this.features = features;
        listed = new int[features instanceof IndexRange ? 0 : features.size()];
        for (int position = 0; position < listed.length; position++) {
            Feature feature = features.get(position);
            listed[position] = feature instanceof Feature.Numeric ? IndexRange.parse(feature.column()) : -1;
            if (listed[position] <= (position == 0 ? -1 : listed[position - 1])) {
                throw new IllegalArgumentException("feature '" + feature.column() + "' is no index in ascending order");
            }
        }
    }

    @Override
    public BiConsumer<Cursor, EncodedRow> bind(Table table) {
        Raw raw = table.indexed() ? this::addEntries : columns(table);
        return features instanceof IndexRange ? raw : scaled(raw);
    }

    private int position(int index) {
        if (features instanceof IndexRange range) {
            int position = index - range.first();
            return position < range.size() ? position : -1;
        }
        return Arrays.binarySearch(listed, index);
    }

    private void addEntries(Cursor cursor, EncodedRow row) {
        for (int entry = 0; entry < cursor.entries(); entry++) {
            add(position(cursor.index(entry)), cursor.value(entry), row);
        }
    }

    private void add(int position, double value, EncodedRow row) {
        if (position >= 0) {
            row.add(position, Double.isNaN(value) ? numeric(position).missing() : value);
        }
    }

    private Feature.Numeric numeric(int position) {
        return (Feature.Numeric) features.get(position);
    }

    private Raw columns(Table table) {
        Map<Integer, Integer> columnByPosition = new TreeMap<>();
        for (int at = 0; at < table.columns().size(); at++) {
            Column column = table.columns().get(at);
            int index = IndexRange.parse(column.name());
            if (index < 0 && !Names.key(column.name()).equals(Table.LABEL)) {
                throw new TableMismatch("The model was trained on LIBSVM files, and column '" + column.name()
                        + "' is no index. Send a LIBSVM file, or rows such as {\"3\": 0.5, \"10\": 1}.");
            }
            if (index >= 0 && position(index) >= 0) {
                FeatureInputs.requireNumbers(table, at);
                columnByPosition.put(position(index), at);
            }
        }
        return (cursor, row) -> columnByPosition.forEach((position, column) -> {
            double value = cursor.number(column);
            row.add(position, Double.isNaN(value) ? 0 : value);
        });
    }

    private BiConsumer<Cursor, EncodedRow> scaled(Raw raw) {
        EncodedRow sparse = new EncodedRow();
        return (cursor, row) -> {
            sparse.clear();
            raw.accept(cursor, sparse);
            for (int position = 0, entry = 0; position < listed.length; position++) {
                boolean present = entry < sparse.entries() && sparse.index(entry) == position;
                row.add(position, numeric(position).apply(present ? sparse.value(entry++) : 0));
            }
        };
    }
}
