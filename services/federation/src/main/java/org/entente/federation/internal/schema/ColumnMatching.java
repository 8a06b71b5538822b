package org.entente.federation.internal.schema;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.algorithm.Disclosure;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.internal.schema.AgreedColumns.AgreedColumn;
import org.entente.federation.internal.schema.ShownColumns.Kind;
import org.entente.federation.member.Member;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/** Sets the members' columns side by side. Every member does so, and comes to the same columns or the same failure. */
final class ColumnMatching {
    private static final int MOST_FAULTS_NAMED = 5;
    private static final int MAX_INDEX = 1_000_000;

    /** A column's kind at each member: null where it is absent. */
    private record Match(String name, @Nullable Kind[] kinds) {}

    private final Member self;
    private final SessionSpec spec;
    private final List<ShownColumns.WithTerms> terms;
    private final List<String> members;
    private final List<ShownColumns> shown;
    private final Map<String, Match> matches = new LinkedHashMap<>();
    private final List<AgreedColumn> fields = new ArrayList<>();
    private final List<Runnable> warnings = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    ColumnMatching(Member self, List<ShownColumns.WithTerms> terms) {
        this.self = self;
        this.spec = self.spec();
        this.members = self.seat().members();
        this.terms = terms;
        this.shown = terms.stream().map(ShownColumns.WithTerms::columns).toList();
        for (int member = 0; member < shown.size(); member++) {
            for (ShownColumns.Heading heading : shown.get(member).headings()) {
                Match match = matches.computeIfAbsent(
                        Names.key(heading.name()), key -> new Match(heading.name(), new Kind[shown.size()]));
                match.kinds[member] = heading.kind();
            }
        }
    }

    AgreedColumns agreed() {
        boolean indexed = indexed();
        requireKnown("columns", spec.columns());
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
        warnings.forEach(Runnable::run);
        int first = shown.stream().anyMatch(ShownColumns::zeroIndex) ? 0 : 1;
        return new AgreedColumns(
                indexed,
                first,
                indexed ? Math.max(0, highestIndex() - first + 1) : 0,
                List.copyOf(fields),
                shown.stream().map(ShownColumns::limits).reduce(Disclosure.DEFAULT, Disclosure::and),
                shown.stream().mapToInt(ShownColumns::fewestCells).max().orElseThrow(),
                terms.stream().allMatch(ShownColumns.WithTerms::allowsRowLevel),
                IntStream.range(0, terms.size())
                        .filter(member -> terms.get(member).proposer())
                        .findFirst()
                        .orElse(0));
    }

    private boolean indexed() {
        String indexed = sites(member -> shown.get(member).indexed());
        String named = sites(member -> !shown.get(member).indexed());
        if (!indexed.isEmpty() && !named.isEmpty()) {
            throw new SessionFailure(
                    Cause.SCHEMA_MISMATCH,
                    "The dataset is a LIBSVM file at " + indexed + " and a table with named columns at " + named
                            + ". Upload the same kind of file at every site.");
        }
        return named.isEmpty();
    }

    private int highestIndex() {
        String beyond = sites(member -> shown.get(member).highestIndex() > MAX_INDEX);
        if (!beyond.isEmpty()) {
            throw new SessionFailure(
                    Cause.LIMIT_EXCEEDED,
                    "An index at " + beyond + " is above the limit of " + MAX_INDEX
                            + ". Hash the features into a smaller range.");
        }
        return Math.max(
                0, shown.stream().mapToInt(ShownColumns::highestIndex).max().orElseThrow());
    }

    /** A misspelt name in {@code exclude} would otherwise let the very column through that was to stay out. */
    private void requireKnown(String field, @Nullable List<String> names) {
        Set<String> roles = Stream.of(spec.label(), spec.group(), spec.sampleWeight(), spec.time(), spec.exposure())
                .filter(Objects::nonNull)
                .map(Names::key)
                .collect(Collectors.toSet());
        ColumnOffer.listed(names)
                .filter(name -> !matches.containsKey(Names.key(name)) && !roles.contains(Names.key(name)))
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
        String codes = sites(column, Kind.CODES);
        if (!absent.isEmpty()) {
            faults.add("Column '" + column.name + "' is missing at " + absent
                    + ". Put it in exclude, or have the site rename its column when it approves.");
        } else if (!numbers.isEmpty() && !text.isEmpty()) {
            faults.add("Column '" + column.name + "' is numeric at " + numbers + " and text at " + text
                    + ". Correct the cells that are not numbers, or put it in categorical or exclude.");
        } else if (!numbers.isEmpty() && !codes.isEmpty()) {
            warnings.add(() -> self.warnings().add(SchemaWarning.CODES_AND_NUMBERS, column.name, codes, numbers));
        }
        boolean booleans = numbers.isEmpty() && Arrays.asList(column.kinds).contains(Kind.BOOLEANS);
        fields.add(new AgreedColumn(column.name, booleans || !text.isEmpty() || !codes.isEmpty()));
    }

    /** One site's word is enough: a small site cannot tell, and its levels would then name people. */
    private boolean leftOut(Match column) {
        String identifier = sites(column, Kind.IDENTIFIER);
        String freeText = sites(column, Kind.FREE_TEXT);
        if (identifier.isEmpty() && freeText.isEmpty()) {
            return false;
        }
        // The wording of version 1 offers categorical as a way out, which no longer releases another site's values.
        SchemaWarning kind = !self.seat().speaksFirstVersion() && freeText.isEmpty()
                ? SchemaWarning.WITHHELD
                : freeText.isEmpty() ? SchemaWarning.IDENTIFIER : SchemaWarning.FREE_TEXT;
        warnings.add(() -> self.warnings().add(kind, column.name, freeText.isEmpty() ? identifier : freeText));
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
