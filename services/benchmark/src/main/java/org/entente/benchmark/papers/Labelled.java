package org.entente.benchmark.papers;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Rows;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;

/** A file of the public data sets, encoded, with its labels. */
record Labelled(Rows rows, List<String> labels) {

    /** The features of all these tables, as they are or standardised. A table's label is its last column. */
    static Encoding encoding(List<Table> tables, boolean standardised) {
        Table all = Tables.concat(tables);
        List<Feature> features = new ArrayList<>();
        for (int index = all.lowestIndex(); all.indexed() && index <= all.highestIndex(); index++) {
            features.add(new Feature.Numeric(String.valueOf(index), 0, 1));
        }
        for (int column = 0; column < all.columns().size() - 1; column++) {
            features.add(
                    standardised
                            ? standard(all, column)
                            : new Feature.Numeric(all.columns().get(column).name(), 0, 1));
        }
        return new Encoding(features, all.indexed(), null);
    }

    static Labelled of(Table table, Encoding encoding) {
        List<String> labels = new ArrayList<>();
        for (Cursor cursor = table.cursor(); cursor.next(); ) {
            labels.add(String.valueOf(cursor.text(table.columns().size() - 1)));
        }
        return new Labelled(encoding.encode(table, RowsBuilder::new), labels);
    }

    /** That label against the rest. */
    Problem problem(String positive) {
        return problem(positive, row -> true);
    }

    /** The same on some of the rows. */
    Problem problem(String positive, IntPredicate taken) {
        byte[] signs = new byte[labels.size()];
        for (int i = 0; i < signs.length; i++) {
            signs[i] = (byte) (!taken.test(i) ? 0 : labels.get(i).equals(positive) ? 1 : -1);
        }
        return Problem.of(rows, signs);
    }

    private static Feature standard(Table table, int column) {
        DoubleSummaryStatistics cells = new DoubleSummaryStatistics();
        double squares = 0;
        for (Cursor cursor = table.cursor(); cursor.next(); ) {
            double cell = cursor.number(column);
            if (!Double.isNaN(cell)) {
                cells.accept(cell);
                squares += cell * cell;
            }
        }
        double deviation = Math.sqrt(squares / cells.getCount() - cells.getAverage() * cells.getAverage());
        return new Feature.Numeric(table.columns().get(column).name(), cells.getAverage(), deviation);
    }
}
