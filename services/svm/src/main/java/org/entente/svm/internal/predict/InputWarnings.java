package org.entente.svm.internal.predict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.Lookup;
import org.entente.svm.linear.Parallel;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cells that a model was not trained for: text that is none of its levels, and numbers far from those it saw.
 * It is made once for an encoding, and is thread-safe. LIBSVM rows are not checked, since new indexes are normal there.
 */
public final class InputWarnings {
    private static final int MOST_WARNINGS = 20;
    private static final int ROWS_A_STRETCH = 1 << 16;

    /** A column of the model: it has either a range or levels. */
    private record Input(String name, String key, @Nullable UsualRange range, Lookup levels) {}

    /** A column's odd cells in some rows. */
    private static final class OddCells {
        long count;
        int firstRow = Integer.MAX_VALUE;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;

        void add(long cells, int row, double low, double high) {
            count += cells;
            firstRow = Math.min(firstRow, row);
            lowest = Math.min(lowest, low);
            highest = Math.max(highest, high);
        }
    }

    private final List<Input> inputs = new ArrayList<>();

    /**
     * @param encoding with every level that training knew, a regression's reference levels too
     * @param trainingRows 0 if unknown
     */
    public InputWarnings(Encoding encoding, long trainingRows) {
        Map<String, List<String>> levels = new LinkedHashMap<>();
        for (Feature feature : encoding.indexed() ? List.<Feature>of() : encoding.features()) {
            String name = feature.column();
            if (feature instanceof Feature.Numeric numeric) {
                inputs.add(
                        new Input(name, Names.key(name), UsualRange.of(numeric, trainingRows), new Lookup(List.of())));
            } else if (feature instanceof Feature.Level level) {
                levels.computeIfAbsent(name, unused -> new ArrayList<>()).add(level.level());
            }
        }
        levels.forEach((name, known) -> inputs.add(new Input(name, Names.key(name), null, new Lookup(known))));
    }

    /** A sentence for each doubtful column, up to 20, of a table that has all the encoding's columns. */
    public List<String> about(Table table) {
        if (inputs.isEmpty() || table.rows() == 0) {
            return List.of();
        }
        int[] columns = positions(table);
        List<OddCells[]> stretches = Parallel.map(
                (table.rows() - 1) / ROWS_A_STRETCH + 1, stretch -> count(table, columns, stretch * ROWS_A_STRETCH));
        List<String> warnings = new ArrayList<>();
        for (int at = 0; at < columns.length; at++) {
            OddCells all = new OddCells();
            for (OddCells[] stretch : stretches) {
                all.add(stretch[at].count, stretch[at].firstRow, stretch[at].lowest, stretch[at].highest);
            }
            UsualRange range = inputs.get(at).range;
            if (all.count > 0 && (range == null || range.alarming(all.count, table.rows(), all.lowest, all.highest))) {
                warnings.add(sentence(inputs.get(at), all, table.rows()));
            }
        }
        if (warnings.size() > MOST_WARNINGS) {
            int more = warnings.size() - MOST_WARNINGS + 1;
            warnings.subList(MOST_WARNINGS - 1, warnings.size()).clear();
            warnings.add(more + " more columns have unknown or far values.");
        }
        return warnings;
    }

    private int[] positions(Table table) {
        Map<String, Integer> byKey = new HashMap<>();
        for (int column = 0; column < table.columns().size(); column++) {
            byKey.putIfAbsent(Names.key(table.columns().get(column).name()), column);
        }
        return inputs.stream()
                .mapToInt(input -> byKey.getOrDefault(input.key, -1))
                .toArray();
    }

    private OddCells[] count(Table table, int[] columns, int firstRow) {
        OddCells[] odd = IntStream.range(0, columns.length)
                .mapToObj(at -> new OddCells())
                .toArray(OddCells[]::new);
        @Nullable UsualRange[] ranges = inputs.stream().map(Input::range).toArray(UsualRange[]::new);
        Lookup.Finder[] finders =
                inputs.stream().map(input -> input.levels.finder()).toArray(Lookup.Finder[]::new);
        Cursor cursor = table.cursor(firstRow);
        for (int row = firstRow; row - firstRow < ROWS_A_STRETCH && cursor.next(); row++) {
            for (int at = 0; at < columns.length; at++) {
                UsualRange range = ranges[at];
                if (range != null) {
                    double value = cursor.number(columns[at]);
                    if (range.isFar(value)) {
                        odd[at].add(1, row, value, value);
                    }
                } else {
                    String text = cursor.text(columns[at]);
                    if (text != null && finders[at].find(text) < 0) {
                        odd[at].add(1, row, 0, 0);
                    }
                }
            }
        }
        return odd;
    }

    private static String sentence(Input input, OddCells odd, int rows) {
        String where = " in " + odd.count + " of " + rows + " rows, first in row " + (odd.firstRow + 1);
        return input.range == null
                ? "Column '" + input.name + "' has a value unknown to the model" + where
                        + ". It counts as none of the model's levels: check its spelling against the model's features."
                : "Column '" + input.name + "' is far outside the training range" + where + ": "
                        + input.range.describe() + ". Check its unit and format.";
    }
}
