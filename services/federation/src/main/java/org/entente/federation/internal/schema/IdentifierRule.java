package org.entente.federation.internal.schema;

import java.util.List;
import java.util.regex.Pattern;
import org.entente.svm.internal.Identifiers;
import org.entente.svm.table.Column;

/**
 * When a site withholds a column because its values could name people. That some rows share a value is not enough to
 * name it, since a patient with three visits is three rows.
 */
public final class IdentifierRule {

    private static final int MOST_VALUES = 60;
    static final int MANY_VALUES = 20;
    private static final int ROWS_FOR_EACH_OF_MANY = 10;
    private static final int FEWEST_PEOPLE = 3;
    private static final int FEW_VALUES = 5;
    private static final int ROWS_FOR_EACH_OF_FEW = 5;
    /** A file is often sorted by month, so that runs mean something only with more values than this. */
    private static final int MONTHS = 12;
    /** A planned experiment gives its levels equal numbers of rows too, but seldom so many. */
    private static final int ROWS_BEYOND_A_DESIGN = 50;

    private static final int FEWEST_NUMBERED = 8;
    private static final Pattern NUMBERED = Pattern.compile("\\p{L}+[-_# ]?\\d{3,}");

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
     * Whether the column's values lie as people's rows do, however many rows each has and however few of the people this
     * site has. No value stands out, and they are numbered after one pattern, or are many and come in runs or in equal
     * numbers, which chance never gives.
     */
    static boolean bySpread(ValueSpread spread, List<String> spellings) {
        boolean listed = spread.inRuns() || (spread.equalCounts() && spread.rowsPerValue() >= ROWS_BEYOND_A_DESIGN);
        return spread.even()
                && ((spread.values() > MONTHS && listed)
                        || (spellings.size() >= FEWEST_NUMBERED && numbered(spellings)));
    }

    /**
     * Whether the values have so few rows each that they could be a few patients. At a small site any categories look so,
     * and therefore the site only keeps them to itself, and the column stays if other sites name values.
     */
    static boolean tooThinToName(ValueSpread spread, boolean label) {
        boolean many = spread.values() >= MANY_VALUES || (!label && spread.inRuns());
        return spread.values() >= FEW_VALUES && thin(spread, many ? ROWS_FOR_EACH_OF_MANY : ROWS_FOR_EACH_OF_FEW);
    }

    /**
     * What a site adds to the federation's count of thin values. Three or four values with few rows each are usual in a
     * small table, so a site names them unless that count comes to {@link #MANY_VALUES}.
     */
    static long thinValues(ValueSpread spread) {
        if (tooThinToName(spread, false)) {
            return MANY_VALUES;
        }
        return thin(spread, ROWS_FOR_EACH_OF_FEW) ? spread.values() : 0;
    }

    private static boolean thin(ValueSpread spread, int rowsEach) {
        return spread.rowsPerValue() < rowsEach && FEWEST_PEOPLE * spread.mostRowsOfAValue() <= spread.rows();
    }

    private static boolean numbered(List<String> spellings) {
        return spellings.stream().allMatch(NUMBERED.asMatchPredicate())
                && spellings.stream()
                                .map(value -> value.replaceAll("\\d", ""))
                                .distinct()
                                .count()
                        == 1;
    }
}
