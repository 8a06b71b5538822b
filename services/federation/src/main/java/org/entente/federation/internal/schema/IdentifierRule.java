package org.entente.federation.internal.schema;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SiteRows;
import org.entente.federation.rows.SumsPass;
import org.entente.federation.rows.TableBlock;
import org.entente.svm.internal.Identifiers;
import org.entente.svm.table.Column;

/**
 * When a site withholds a column because its values could name people. That some rows share a value is not enough to
 * name it, since a patient with three visits is three rows.
 */
public final class IdentifierRule {

    private static final int MOST_VALUES = 60;
    private static final int MANY_VALUES = 20;
    private static final int ROWS_FOR_EACH_OF_MANY = 10;

    private IdentifierRule() {}

    /** It needs no row, so it serves under differential privacy too. */
    public static boolean byName(Column column) {
        return column.content() != Column.Content.BOOLEANS
                && column.content() != Column.Content.DATES
                && Identifiers.namedLikeOne(column.name());
    }

    /** Whether a column that would name these values looks like a list of people. */
    public static boolean bySpellings(List<String> values) {
        long shaped = values.stream().filter(Identifiers::shapedLikeOne).count();
        return values.size() > MOST_VALUES || 2 * shaped > values.size();
    }

    /** Whether the levels that a stored model has for a column look like a list of people. */
    public static boolean couldNamePeople(String column, List<String> levels) {
        // Two levels under such a name answer a question, as in "telephone: yes or no".
        return bySpellings(levels) || (levels.size() > 2 && Identifiers.namedLikeOne(column));
    }

    /** Like {@link #bySpellings}, and also whether there are many values with few rows each, as visits or samples of one person give. */
    static boolean byValues(List<ValueCounts.Nameable> values) {
        long rows = values.stream().mapToLong(ValueCounts.Nameable::rows).sum();
        return bySpellings(values.stream().map(ValueCounts.Nameable::spelling).toList())
                || (values.size() >= MANY_VALUES && rows < (long) ROWS_FOR_EACH_OF_MANY * values.size());
    }

    /**
     * Those of the columns that hold serial numbers: whole numbers of six digits or more, many of them, most of which repeat
     * the row before or follow it by one. Their mean, which the model would keep, is itself one of them.
     */
    static Set<Integer> serialNumbers(SiteRows rows, int[] columns) {
        double[][] counts = rows.run(new SerialRuns(columns));
        return IntStream.range(0, columns.length)
                .filter(at -> counts[at][SerialRuns.STEPS] >= MANY_VALUES - 1
                        && counts[at][SerialRuns.STEPS] + counts[at][SerialRuns.REPEATS] > counts[at][SerialRuns.JUMPS])
                .mapToObj(at -> columns[at])
                .collect(Collectors.toSet());
    }

    /** For each column, how its cells follow each other. One cell that is no serial number counts as endless jumps. */
    private record SerialRuns(int[] columns) implements SumsPass<TableBlock> {

        static final int REPEATS = 0;
        static final int STEPS = 1;
        static final int JUMPS = 2;
        private static final double LEAST = 100_000;

        @Override
        public double[][] over(TableBlock block) {
            double[][] counts = new double[columns.length][3];
            double[] highest = new double[columns.length];
            double[] last = new double[columns.length];
            int open = columns.length;
            for (SampledCursor rows = Sampling.ALL.read(block); open > 0 && rows.next(); ) {
                for (int at = 0; at < columns.length; at++) {
                    double value = Double.isInfinite(counts[at][JUMPS])
                            ? Double.NaN
                            : rows.cells().number(columns[at]);
                    if (value >= LEAST && value == Math.rint(value)) {
                        // Only a step to a new highest value shows one more serial number.
                        counts[at][
                                value == highest[at] + 1
                                        ? STEPS
                                        : value == last[at] || value == last[at] + 1 ? REPEATS : JUMPS]++;
                        highest[at] = Math.max(highest[at], value);
                        last[at] = value;
                    } else if (!Double.isNaN(value)) {
                        counts[at][JUMPS] = Double.POSITIVE_INFINITY;
                        open--;
                    }
                }
            }
            return counts;
        }
    }
}
