package org.entente.federation.spec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/** The checks on the fields that choose and weigh a session's columns and rows, whatever its analysis. */
final class RowFieldsCheck {

    private static final int MAX_NAME = 100;
    private static final int MAX_PURPOSE = 2000;
    private static final int MAX_CONDITIONS = 100;
    private static final int MAX_LISTED_VALUES = 1000;

    private RowFieldsCheck() {}

    static void run(SessionSpec spec) {
        text("name", spec.name(), MAX_NAME);
        text("purpose", spec.purpose(), MAX_PURPOSE);
        FieldChecks.names("columns", spec.columns(), 1, SpecCheck.MAX_NAMES);
        FieldChecks.require(
                spec.columns() == null || spec.exclude() == null, "columns and exclude do the same job: give one.");
        roles(spec);
        List<Condition> where = spec.where();
        if (where != null) {
            FieldChecks.require(
                    where.size() <= MAX_CONDITIONS, "where takes " + MAX_CONDITIONS + " conditions at most.");
            where.forEach(RowFieldsCheck::condition);
        }
        Map<String, Double> weights = spec.classWeights();
        if (weights != null) {
            FieldChecks.require(spec.classWeight() == null, "classWeight and classWeights do the same job: give one.");
            FieldChecks.names("classWeights", List.copyOf(weights.keySet()), 1, SpecCheck.MAX_NAMES);
            weights.forEach((label, weight) -> {
                FieldChecks.require(weight != null, "classWeights needs a number for '" + label + "'.");
                FieldChecks.range("The weight of '" + label + "' in classWeights", weight, 1e-6, 1e6);
            });
        }
    }

    private static void text(String field, @Nullable String text, int most) {
        FieldChecks.require(
                text == null || (!text.isBlank() && text.length() <= most),
                field + " takes 1 to " + most + " characters, not all of them spaces.");
    }

    private static void roles(SessionSpec spec) {
        Map<String, String> fieldByColumn = new HashMap<>();
        BiConsumer<String, @Nullable String> role = (field, column) -> {
            FieldChecks.name(field, column);
            String other = column == null ? null : fieldByColumn.put(Names.key(column), field);
            FieldChecks.require(other == null, other + " and " + field + " both name '" + column + "'.");
        };
        role.accept("label", spec.label());
        role.accept("group", spec.group());
        role.accept("sampleWeight", spec.sampleWeight());
        role.accept("time", spec.time());
        role.accept("exposure", spec.exposure());
    }

    private static void condition(Condition condition) {
        FieldChecks.require(
                condition != null && condition.column() != null && condition.op() != null && condition.value() != null,
                "Each condition of where needs a column, an op and a value.");
        FieldChecks.name("A column in where", condition.column());
        String where = "In where, the value for '" + condition.column() + "' ";
        List<?> values = condition.value() instanceof List<?> list ? list : List.of(condition.value());
        FieldChecks.require(
                condition.op() == Condition.Operator.IN || !(condition.value() instanceof List<?>),
                where + "is a list, which only the op in takes.");
        FieldChecks.require(
                !values.isEmpty() && values.size() <= MAX_LISTED_VALUES,
                where + "takes 1 to " + MAX_LISTED_VALUES + " values.");
        FieldChecks.require(
                values.stream()
                        .allMatch(value ->
                                value instanceof Number || value instanceof Boolean || value instanceof String),
                where + "must be a number, a text, true or false.");
    }
}
