package org.entente.benchmark.disclosure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;

/** The values that each feature can take, as a member guesses them from its own cells. */
final class Grid {
    private static final int MOST_DECIMALS = 8;

    /** A vector is taken for a blurred row if it is this near to the grid, in deviations and root mean square. */
    private static final double BLUR = 0.05;

    private final double[] steps;
    private final double[] origins;
    private final double[] usual;
    private final boolean[] levels;
    private final Map<String, List<Integer>> levelColumns = new LinkedHashMap<>();

    Grid(List<Transcript.Entry> features, Table own) {
        steps = new double[features.size()];
        origins = new double[features.size()];
        usual = new double[features.size()];
        levels = new boolean[features.size()];
        for (int f = 0; f < features.size(); f++) {
            Transcript.Entry entry = features.get(f);
            if (entry.mean() == null || entry.scale() == null) {
                levels[f] = true;
                steps[f] = 1;
                levelColumns
                        .computeIfAbsent(entry.column(), first -> new ArrayList<>())
                        .add(f);
                continue;
            }
            Map<Double, Integer> cells = cells(own, own.find(entry.column()));
            int decimals = cells.keySet().stream()
                    .mapToInt(cell ->
                            BigDecimal.valueOf(cell).stripTrailingZeros().scale())
                    .reduce(0, Math::max);
            steps[f] = Math.pow(10, -Math.min(MOST_DECIMALS, decimals)) / entry.scale();
            origins[f] = -entry.mean() / entry.scale();
            if (!cells.isEmpty()) {
                double commonest = Collections.max(cells.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
                usual[f] = (commonest - entry.mean()) / entry.scale();
            }
        }
    }

    private static Map<Double, Integer> cells(Table table, int column) {
        Map<Double, Integer> counts = new TreeMap<>();
        for (Cursor cursor = table.cursor(); column >= 0 && cursor.next(); ) {
            if (!Double.isNaN(cursor.number(column))) {
                counts.merge(cursor.number(column), 1, Integer::sum);
            }
        }
        return counts;
    }

    /** Also the position of the bias in a vector. */
    int features() {
        return steps.length;
    }

    /** A feature is its origin plus a whole number of steps. */
    double step(int feature) {
        return steps[feature];
    }

    double origin(int feature) {
        return origins[feature];
    }

    /** The commonest value of a number, and 0 for a level. */
    double usual(int feature) {
        return usual[feature];
    }

    boolean isLevel(int feature) {
        return levels[feature];
    }

    /** The features of each column of levels. */
    Collection<List<Integer>> levelColumns() {
        return levelColumns.values();
    }

    /** The row of which this vector, with its bias last, is a multiple, if it is near enough to one. */
    Optional<double[]> snap(double[] vector) {
        double[] row = new double[features()];
        double room = BLUR * BLUR * row.length;
        for (int f = 0; f < row.length; f++) {
            double value = vector[f] / vector[row.length];
            if (levels[f]) {
                row[f] = value > 0.5 ? 1 : 0;
            } else {
                double cell = origins[f] + steps[f] * Math.rint((value - origins[f]) / steps[f]);
                // A missing cell stands at the mean, which is off the grid.
                row[f] = Math.abs(value) < Math.abs(value - cell) ? 0 : cell;
            }
            room -= (value - row[f]) * (value - row[f]);
            if (!(room >= 0)) {
                return Optional.empty();
            }
        }
        return Optional.of(row);
    }

    /** The same for a vector that lacks some entries. A number is then taken to be usual, and a level by elimination. */
    List<double[]> snap(double[] vector, boolean[] shown) {
        double[] filled = vector.clone();
        for (int f = 0; f < features(); f++) {
            filled[f] = shown[f] ? vector[f] : usual[f] * vector[features()];
        }
        return snap(filled).map(row -> List.of(row, withLoneLevels(row, shown))).orElse(List.of());
    }

    private double[] withLoneLevels(double[] row, boolean[] shown) {
        double[] completed = row.clone();
        for (List<Integer> column : levelColumns()) {
            List<Integer> hidden = column.stream().filter(f -> !shown[f]).toList();
            if (hidden.size() == 1 && column.stream().allMatch(f -> row[f] == 0)) {
                completed[hidden.get(0)] = 1;
            }
        }
        return completed;
    }
}
