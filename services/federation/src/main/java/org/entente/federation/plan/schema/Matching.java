package org.entente.federation.plan.schema;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.Disclosure;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.plan.schema.Layout.Kind;
import org.entente.federation.plan.schema.Outline.Field;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/** Sets the members' layouts side by side. Every member does so, and comes to the same outline or the same failure. */
final class Matching {
    private static final int MOST_FAULTS_NAMED = 5;

    /** A column's kind at each member: null where it is absent. */
    private record Match(String name, @Nullable Kind[] kinds) {}

    private final SessionSpec spec;
    private final List<String> members;
    private final List<Layout> layouts;
    private final Map<String, Match> matches = new LinkedHashMap<>();
    private final List<Field> fields = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    Matching(SessionSpec spec, List<String> members, List<Layout> layouts) {
        this.spec = spec;
        this.members = members;
        this.layouts = layouts;
        for (int member = 0; member < layouts.size(); member++) {
            for (Layout.Heading heading : layouts.get(member).headings()) {
                Match match = matches.computeIfAbsent(
                        Names.key(heading.name()), key -> new Match(heading.name(), new Kind[layouts.size()]));
                match.kinds[member] = heading.kind();
            }
        }
    }

    Outline outline() {
        boolean indexed = indexed();
        requireKnown("exclude", spec.exclude());
        requireKnown("categorical", spec.categorical());
        Privacy privacy = spec.privacy();
        if (privacy != null && privacy.columns() != null) {
            requireKnown(
                    "privacy.columns",
                    privacy.columns().stream().map(Privacy.Declared::name).toList());
        }
        matches.values().forEach(this::match);
        if (!faults.isEmpty()) {
            int named = Math.min(faults.size(), MOST_FAULTS_NAMED);
            String more = named < faults.size() ? " There are " + (faults.size() - named) + " more mismatches." : "";
            throw new SessionFailure(Cause.SCHEMA_MISMATCH, String.join(" ", faults.subList(0, named)) + more);
        }
        int first = layouts.stream().anyMatch(Layout::zeroIndex) ? 0 : 1;
        return new Outline(
                indexed,
                first,
                indexed ? Math.max(0, highestIndex() - first + 1) : 0,
                List.copyOf(fields),
                layouts.stream().map(Layout::limits).reduce(Disclosure.DEFAULT, Disclosure::and),
                layouts.stream().mapToInt(Layout::fewestCells).max().orElseThrow(),
                List.copyOf(warnings));
    }

    private boolean indexed() {
        String indexed = sites(member -> layouts.get(member).indexed());
        String named = sites(member -> !layouts.get(member).indexed());
        if (!indexed.isEmpty() && !named.isEmpty()) {
            throw new SessionFailure(
                    Cause.SCHEMA_MISMATCH,
                    "The dataset is a LIBSVM file at " + indexed + " and a table with named columns at " + named
                            + ". Upload the same kind of file at every site.");
        }
        return named.isEmpty();
    }

    private int highestIndex() {
        String beyond = sites(member -> layouts.get(member).highestIndex() > Outline.MAX_FEATURES);
        if (!beyond.isEmpty()) {
            throw new SessionFailure(
                    Cause.LIMIT_EXCEEDED,
                    "An index at " + beyond + " is above the limit of " + Outline.MAX_FEATURES
                            + ". Hash the features into a smaller range.");
        }
        return Math.max(0, layouts.stream().mapToInt(Layout::highestIndex).max().orElseThrow());
    }

    /** A misspelt name in {@code exclude} would otherwise let the very column through that was to stay out. */
    private void requireKnown(String field, @Nullable List<String> names) {
        String label = Names.key(Objects.requireNonNullElse(spec.label(), ""));
        Layout.listed(names)
                .filter(name -> !matches.containsKey(Names.key(name))
                        && !Names.key(name).equals(label))
                .forEach(name -> faults.add(field + " names '" + name + "', which is no column at "
                        + String.join(", ", members) + ". Check its spelling."));
    }

    private void match(Match column) {
        if (!sites(column, Kind.UNUSED).isEmpty() || leftOut(column)) {
            return;
        }
        String absent = sites(column, null);
        String numbers = sites(column, Kind.NUMBER);
        String text = sites(column, Kind.TEXT);
        if (!absent.isEmpty()) {
            faults.add("Column '" + column.name + "' is missing at " + absent
                    + ". Put it in exclude, or have the site rename its column when it approves.");
        } else if (!numbers.isEmpty() && !text.isEmpty()) {
            faults.add("Column '" + column.name + "' is numeric at " + numbers + " and text at " + text
                    + ". Correct the cells that are not numbers, or put it in categorical or exclude.");
        }
        boolean booleans = numbers.isEmpty() && Arrays.asList(column.kinds).contains(Kind.BOOLEANS);
        fields.add(new Field(column.name, booleans || !text.isEmpty()));
    }

    /** One site's word is enough: a small site cannot tell, and its levels would then name people. */
    private boolean leftOut(Match column) {
        String identifier = sites(column, Kind.IDENTIFIER);
        String freeText = sites(column, Kind.FREE_TEXT);
        if (identifier.isEmpty() && freeText.isEmpty()) {
            return false;
        }
        warnings.add("Column '" + column.name + "' is left out: it looks like "
                + (freeText.isEmpty() ? "an identifier at " + identifier : "free text at " + freeText)
                + ". To train on it as it is, upload with keep=" + column.name + "; as levels, put it in categorical.");
        return true;
    }

    private String sites(Match column, @Nullable Kind kind) {
        return sites(member -> column.kinds[member] == kind);
    }

    private String sites(IntPredicate holds) {
        return IntStream.range(0, members.size())
                .filter(holds)
                .mapToObj(members::get)
                .collect(Collectors.joining(", "));
    }
}
