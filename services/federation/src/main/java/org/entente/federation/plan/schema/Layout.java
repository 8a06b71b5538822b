package org.entente.federation.plan.schema;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.algorithm.Disclosure;
import org.entente.federation.policy.Policy;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.table.Column;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The first thing that a site shows the others: its table's outline, and its limits on what the sums may disclose.
 *
 * @param zeroIndex whether a LIBSVM table uses the index 0
 * @param headings every column but the label
 */
record Layout(
        boolean indexed,
        boolean zeroIndex,
        int highestIndex,
        List<Heading> headings,
        Disclosure limits,
        int fewestCells) {

    enum Kind {
        NUMBER,
        TEXT,
        /** True and false, which fit numbers and text alike. */
        BOOLEANS,
        /** Empty, or not told. */
        UNKNOWN,
        IDENTIFIER,
        FREE_TEXT,
        /** The spec makes it no feature. */
        UNUSED
    }

    record Heading(String name, Kind kind) {}

    Layout {
        headings = List.copyOf(headings);
    }

    /** Under differential privacy it holds nothing that depends on the rows. */
    static Layout of(SessionSpec spec, Table table, int label, Policy policy) {
        boolean told = spec.privacy() == null;
        Set<String> unused = keys(Stream.concat(listed(spec.exclude()), identifying(spec)));
        Set<String> categorical = keys(listed(spec.categorical()));
        List<Heading> headings = IntStream.range(0, table.columns().size())
                .filter(at -> at != label)
                .mapToObj(table.columns()::get)
                .map(column -> {
                    String key = Names.key(column.name());
                    Kind kind = categorical.contains(key) ? Kind.TEXT : told ? kind(column) : Kind.UNKNOWN;
                    return new Heading(column.name(), unused.contains(key) ? Kind.UNUSED : kind);
                })
                .toList();
        int highest = told ? table.highestIndex() : -1;
        boolean zero = highest >= 0 && table.lowestIndex() == 0;
        return new Layout(table.indexed(), zero, highest, headings, policy.disclosure(), policy.minLevelRows());
    }

    private static Kind kind(Column column) {
        return switch (column.content()) {
            case IDENTIFIER -> Kind.IDENTIFIER;
            case FREE_TEXT -> Kind.FREE_TEXT;
            case BOOLEANS -> Kind.BOOLEANS;
            case VALUES, DATES, CODES ->
                switch (column.type()) {
                    case NUMBER -> Kind.NUMBER;
                    case TEXT -> Kind.TEXT;
                    case EMPTY -> Kind.UNKNOWN;
                };
        };
    }

    private static Stream<String> identifying(SessionSpec spec) {
        return Stream.of(spec.overlap(), spec.copies()).filter(Objects::nonNull);
    }

    static Stream<String> listed(@Nullable List<String> names) {
        return names == null ? Stream.empty() : names.stream();
    }

    static Set<String> keys(Stream<String> names) {
        return names.map(Names::key).collect(Collectors.toSet());
    }
}
