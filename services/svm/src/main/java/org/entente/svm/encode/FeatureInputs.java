package org.entente.svm.encode;

import java.util.List;
import java.util.function.BiConsumer;
import org.entente.svm.table.Column;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/** How features find their cells: by a column's name, or by a LIBSVM index. */
sealed interface FeatureInputs permits NamedInputs, IndexedInputs {

    /** Throws {@link IllegalArgumentException} if the features repeat or are out of order. */
    static FeatureInputs of(List<Feature> features, boolean indexed) {
        return indexed ? new IndexedInputs(features) : new NamedInputs(features);
    }

    /** A function, for one thread, that adds the features of a cursor's row in ascending order. */
    BiConsumer<Cursor, EncodedRow> bind(Table table);

    static void requireNumbers(Table table, int at) {
        Column column = table.columns().get(at);
        if (column.fitsNumber()) {
            return;
        }
        Cursor cursor = table.cursor();
        for (int row = 1; cursor.next(); row++) {
            if (Double.isNaN(cursor.number(at)) && cursor.text(at) != null) {
                throw new TableMismatch("Column '" + column.name() + "' holds text in row " + row
                        + ", and the model needs a number there. Correct the cell, or leave it empty to mean missing.");
            }
        }
    }
}
