package org.entente.federation.rows;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.entente.federation.spec.Condition;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.table.Column;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;

/** A spec's {@code where}, as a test of rows. A row that lacks a tested value never passes. */
public record RowFilter(List<Condition> conditions) implements Serializable {

    public static final RowFilter NONE = new RowFilter(List.of());

    /** The day number of 1970-01-01 in a column of dates. */
    private static final int FIRST_UNIX_DAY = 25_569;

    /** Making a key costs far more than looking a spelling up. */
    private static final int MOST_REMEMBERED = 4096;

    public RowFilter {
        conditions = List.copyOf(conditions);
    }

    public static RowFilter of(SessionSpec spec) {
        return new RowFilter(requireNonNullElse(spec.where(), List.of()));
    }

    /** A value as a column of numbers holds it: a number, 1 or 0 for true or false, or an ISO date's day. Else NaN. */
    public static double number(String value) {
        double number = Names.number(Names.key(value));
        try {
            return Double.isNaN(number)
                    ? (double) LocalDate.parse(value.strip()).toEpochDay() + FIRST_UNIX_DAY
                    : number;
        } catch (DateTimeParseException notADate) {
            return Double.NaN;
        }
    }

    /** For one thread. The table must have every tested column. */
    public Predicate<Cursor> bind(Table table) {
        return conditions.stream()
                .map(condition -> test(condition, table))
                .reduce(Predicate::and)
                .orElse(cells -> true);
    }

    private static Predicate<Cursor> test(Condition condition, Table table) {
        int column = table.find(condition.column());
        double bound = number(condition.values().get(0));
        return switch (condition.op()) {
            case LESS -> cells -> cells.number(column) < bound;
            case AT_MOST -> cells -> cells.number(column) <= bound;
            case GREATER -> cells -> cells.number(column) > bound;
            case AT_LEAST -> cells -> cells.number(column) >= bound;
            case EQUAL, IN -> isOneOf(condition.values(), table, column);
            case NOT_EQUAL ->
                isOneOf(condition.values(), table, column).negate().and(cells -> cells.text(column) != null);
        };
    }

    private static Predicate<Cursor> isOneOf(List<String> values, Table table, int column) {
        Column held = table.columns().get(column);
        double[] numbers = values.stream()
                .mapToDouble(RowFilter::number)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        Predicate<Cursor> asNumber = cells -> Arrays.binarySearch(numbers, cells.number(column) + 0.0) >= 0;
        if (held.type() == Column.Type.NUMBER) {
            return asNumber;
        }
        Set<String> keys = values.stream().map(Names::codeKey).collect(Collectors.toSet());
        Map<String, Boolean> remembered = new HashMap<>();
        Predicate<Cursor> asText = cells -> {
            String text = cells.text(column);
            if (remembered.size() > MOST_REMEMBERED) {
                remembered.clear();
            }
            return text != null && remembered.computeIfAbsent(text, spelling -> keys.contains(Names.codeKey(spelling)));
        };
        // Y and N are also true and false, and an untyped column may hold dates.
        return held.fitsNumber() ? asText.or(asNumber) : asText;
    }
}
