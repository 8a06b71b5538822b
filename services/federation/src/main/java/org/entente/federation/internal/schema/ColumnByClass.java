package org.entente.federation.internal.schema;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableBlock;
import org.entente.svm.encode.Lookup;

/** One column against the classes, in one site's training rows. It stays at the site. */
final class ColumnByClass implements Serializable {
    /** A copy of the label in which one row in fifty is wrong still reaches these. */
    private static final double EXPLAINED = 0.9;

    private static final int FEWEST_ROWS_A_LEVEL = 5;
    private static final int CELLS = 0;
    private static final int SUM = 1;
    private static final int SQUARES = 2;
    private static final int LOWEST = 3;
    private static final int HIGHEST = 4;

    private final boolean text;
    /** For each class: its rows at each level, with other text and missing cells first; or the five figures of numbers. */
    private final double[][] byClass;

    private ColumnByClass(int classes, int levels) {
        text = levels > 0;
        byClass = new double[classes][];
        Arrays.setAll(
                byClass,
                type -> text
                        ? new double[levels + 2]
                        : new double[] {0, 0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY});
    }

    /**
     * The pass, for a sampling whose labels are classes.
     *
     * @param levels each column's; empty for a column of numbers
     */
    record Tabulating(Sampling sampling, int classes, int[] columns, List<List<String>> levels)
            implements Pass<TableBlock, List<ColumnByClass>> {
        @Override
        public List<ColumnByClass> over(TableBlock block) {
            ColumnByClass[] tables = levels.stream()
                    .map(known -> new ColumnByClass(classes, known.size()))
                    .toArray(ColumnByClass[]::new);
            List<Lookup.Finder> finders =
                    levels.stream().map(known -> new Lookup(known).finder()).toList();
            for (SampledCursor rows = sampling.read(block); rows.nextTraining(); ) {
                int type = (int) rows.label();
                for (int at = 0; at < columns.length; at++) {
                    double[] figures = tables[at].byClass[type];
                    if (tables[at].text) {
                        String cell = rows.cells().text(columns[at]);
                        figures[cell == null ? 0 : finders.get(at).find(cell) + 2]++;
                    } else {
                        addNumber(figures, rows.cells().number(columns[at]));
                    }
                }
            }
            return List.of(tables);
        }

        @Override
        public List<ColumnByClass> merge(List<ColumnByClass> earlier, List<ColumnByClass> later) {
            for (int at = 0; at < columns.length; at++) {
                earlier.get(at).addAll(later.get(at));
            }
            return earlier;
        }
    }

    /** Whether the column alone tells the classes, which have so many rows at this site. */
    boolean decides(double[] rows) {
        return text ? levelsDecide(rows) : numbersDecide(rows);
    }

    /** Guessing each level's commonest class must remove nearly all the errors of guessing without the column. */
    private boolean levelsDecide(double[] rows) {
        double all = Arrays.stream(rows).sum();
        double[] commonest = IntStream.range(0, byClass[0].length)
                .mapToDouble(level -> Arrays.stream(byClass)
                        .mapToDouble(counts -> counts[level])
                        .max()
                        .orElseThrow())
                .filter(count -> count > 0)
                .toArray();
        double blindErrors = all - Arrays.stream(rows).max().orElseThrow();
        return all >= FEWEST_ROWS_A_LEVEL * commonest.length
                && all - Arrays.stream(commonest).sum() <= (1 - EXPLAINED) / 2 * blindErrors;
    }

    /** The classes' ranges must not meet, or of two classes the means must explain nearly all the variance. */
    private boolean numbersDecide(double[] rows) {
        if (IntStream.range(0, rows.length).anyMatch(type -> byClass[type][CELLS] < EXPLAINED * rows[type])) {
            return false;
        }
        List<double[]> present = Arrays.stream(byClass)
                .filter(figures -> figures[CELLS] > 0)
                .sorted(Comparator.comparingDouble(figures -> figures[LOWEST]))
                .toList();
        return IntStream.range(1, present.size()).allMatch(at -> present.get(at - 1)[HIGHEST] < present.get(at)[LOWEST])
                || (present.size() == 2 && meansExplain(present.get(0), present.get(1)));
    }

    private static boolean meansExplain(double[] one, double[] other) {
        double gap = one[SUM] / one[CELLS] - other[SUM] / other[CELLS];
        double between = gap * gap * one[CELLS] * other[CELLS] / (one[CELLS] + other[CELLS]);
        double squares = one[SQUARES] + other[SQUARES];
        double within = squares - one[SUM] * one[SUM] / one[CELLS] - other[SUM] * other[SUM] / other[CELLS];
        // In a column far from 0 the subtraction leaves only rounding, which must not pass for a small variance.
        return between > 1e-9 * squares && between >= EXPLAINED * (between + within);
    }

    private static void addNumber(double[] figures, double value) {
        if (!Double.isNaN(value)) {
            figures[CELLS]++;
            figures[SUM] += value;
            figures[SQUARES] += value * value;
            figures[LOWEST] = Math.min(figures[LOWEST], value);
            figures[HIGHEST] = Math.max(figures[HIGHEST], value);
        }
    }

    private void addAll(ColumnByClass later) {
        for (int type = 0; type < byClass.length; type++) {
            double[] own = byClass[type];
            double[] more = later.byClass[type];
            Arrays.setAll(
                    own,
                    at -> text || at < LOWEST
                            ? own[at] + more[at]
                            : at == LOWEST ? Math.min(own[at], more[at]) : Math.max(own[at], more[at]));
        }
    }
}
