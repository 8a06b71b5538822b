package org.entente.federation.internal.schema;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.internal.schema.ShownColumns.Heading;
import org.entente.federation.internal.schema.ShownColumns.Kind;
import org.entente.federation.member.Member;
import org.entente.federation.policy.OutgoingNames;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableShape;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.internal.Identifiers;
import org.entente.svm.table.Column;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * The columns and values that one site would name to the others. It is worked out before anything is sent, and by the
 * same code for a session and for the statement that the site's people approve. Under differential privacy it reads no
 * row, and holds no value.
 */
public final class ColumnOffer {

    private final Member member;
    private final TableShape shape;
    private final ColumnRoles roles;
    private final Set<String> unused;
    private final Set<String> categorical;
    private final Map<Integer, Kind> kinds = new LinkedHashMap<>();
    private final Map<Integer, ValueCounts> counts = new HashMap<>();
    private final Map<Integer, List<String>> values = new HashMap<>();
    private final Map<Integer, Long> thinValues = new HashMap<>();

    /** The offer as far as the columns' names and types decide it. */
    public ColumnOffer(Member member, ColumnRoles roles) {
        SessionSpec spec = member.spec();
        this.member = member;
        this.shape = member.rows().shape();
        this.roles = roles;
        this.unused = keys(Stream.concat(
                listed(spec.exclude()), Stream.of(spec.overlap(), spec.copies()).filter(Objects::nonNull)));
        this.categorical = keys(listed(spec.categorical()));
        IntStream considered = spec.columns() == null
                ? IntStream.range(0, shape.columns().size())
                : listed(spec.columns()).mapToInt(shape::find).filter(at -> at >= 0);
        considered.filter(at -> !roles.includes(at)).forEach(this::consider);
    }

    /** Reads the rows, to find the values that enough of them share and the columns that must be withheld. */
    ColumnOffer withValues(Sampling sampling, LabelUse use) {
        int label = use == LabelUse.CLASSES ? roles.label() : -1;
        int[] text = IntStream.concat(
                        IntStream.of(label).filter(at -> at >= 0), IntStream.of(columns(Kind.TEXT, Kind.BOOLEANS)))
                .toArray();
        int fewest = member.policy().minLevelRows();
        var counting =
                ValueCounting.of(member.name(), shape, sampling, text, ValueCounting.trainingTextAndEveryLabel(label));
        List<ValueCounts> counted = member.rows().run(counting.byGroups(roles.group(), fewest));
        // With a group, the values are counted by people already. LIBSVM files have only a label.
        boolean bySpread = roles.group() < 0 && !shape.indexed();
        List<ValueSpread> found = SpreadCounting.of(member.rows(), Sampling.ALL, bySpread ? text : new int[0]);
        for (int at = 0; at < text.length; at++) {
            counts.put(text[at], counted.get(at));
            LevelMatching matching = text[at] == label ? LevelMatching.BY_VALUE : LevelMatching.of(member.seat());
            offer(text[at], counted.get(at).nameable(fewest, matching), bySpread ? found.get(at) : new ValueSpread());
        }
        int[] numbers = IntStream.of(columns(Kind.NUMBER))
                .filter(at -> !released(at) && shape.columns().get(at).content() != Column.Content.DATES)
                .toArray();
        SerialNumbers.among(member.rows(), numbers).forEach(at -> kinds.put(at, Kind.IDENTIFIER));
        return this;
    }

    /** What the site's people see before they approve. */
    public OutgoingNames outgoing() {
        List<OutgoingNames.OutgoingColumn> columns = new ArrayList<>();
        kinds.forEach((at, kind) -> columns.add(new OutgoingNames.OutgoingColumn(
                name(at), values.getOrDefault(at, List.of()), kind == Kind.IDENTIFIER || kind == Kind.FREE_TEXT)));
        return new OutgoingNames(labels(), columns);
    }

    /** The site's own count of the spellings in a column of text, or in the label. */
    public Optional<ValueCounts> counts(int column) {
        return Optional.ofNullable(counts.get(column));
    }

    public List<String> labels() {
        return values.getOrDefault(roles.label(), List.of());
    }

    List<String> levels(int column) {
        return values.getOrDefault(column, List.of());
    }

    /** See {@link IdentifierRule#thinValues}. */
    long thinValues(int column) {
        return thinValues.getOrDefault(column, 0L);
    }

    boolean withholds(int column) {
        return kinds.get(column) == Kind.IDENTIFIER;
    }

    /** Whether the column holds text, and the spec leaves it out. */
    boolean unusedText(int column) {
        return kinds.getOrDefault(column, Kind.UNUSED) == Kind.UNUSED
                && !shape.columns().get(column).fitsNumber();
    }

    ShownColumns shown() {
        List<Heading> headings = new ArrayList<>();
        kinds.forEach((at, kind) -> {
            boolean codes = kind == Kind.TEXT
                    && shape.columns().get(at).content() == Column.Content.CODES
                    && !member.seat().speaksFirstVersion();
            headings.add(new Heading(name(at), codes ? Kind.CODES : kind));
        });
        int highest = shape.highestIndex();
        Policy policy = member.policy();
        return new ShownColumns(
                shape.indexed(),
                highest >= 0 && shape.lowestIndex() == 0,
                highest,
                headings,
                policy.disclosure(),
                policy.minLevelRows());
    }

    static Stream<String> listed(@Nullable List<String> names) {
        return names == null ? Stream.empty() : names.stream();
    }

    private void consider(int at) {
        Column column = shape.columns().get(at);
        String key = Names.key(column.name());
        if (Identifiers.freeText(column.name())
                && !released(at)
                && member.spec().columns() == null) {
            member.warnLocally(
                    "Column " + (at + 1) + " is left out, and its name is not sent: the name reads like a cell"
                            + " of free text. Check that the file has a header, or rename the column.");
        } else if (unused.contains(key)) {
            kinds.put(at, Kind.UNUSED);
        } else if (IdentifierRule.byName(column) && !released(at)) {
            kinds.put(at, column.content() == Column.Content.FREE_TEXT ? Kind.FREE_TEXT : Kind.IDENTIFIER);
        } else {
            kinds.put(at, categorical.contains(key) ? Kind.TEXT : kind(column, released(at)));
        }
    }

    /** A proposer can name any column as the label, so the rule holds for the label too. */
    private void offer(int column, List<ValueCounts.Nameable> nameable, ValueSpread spread) {
        boolean label = column == roles.label();
        List<String> spellings =
                nameable.stream().map(ValueCounts.Nameable::spelling).toList();
        boolean namesPeople = IdentifierRule.byValues(nameable)
                || (!label && IdentifierRule.bySpread(spread, spellings))
                || (label
                        && nameable.size() > 2
                        && IdentifierRule.byName(shape.columns().get(column)));
        if (!released(column)) {
            thinValues.put(column, IdentifierRule.thinValues(spread));
        }
        if (!namesPeople && !released(column) && IdentifierRule.tooThinToName(spread, label)) {
            values.put(column, List.of());
        } else if (!namesPeople || released(column) || shape.indexed()) {
            values.put(
                    column,
                    spellings.stream()
                            // A stray e-mail address among ordinary levels does not cost the whole column.
                            .filter(value -> released(column) || shape.indexed() || !Identifiers.shapedLikeOne(value))
                            .toList());
        } else if (label) {
            throw ClassAgreement.noClasses(member, shape.columns().get(column));
        } else {
            kinds.put(column, Kind.IDENTIFIER);
        }
    }

    private static Kind kind(Column column, boolean released) {
        if (column.leftOut() && !released) {
            return column.content() == Column.Content.IDENTIFIER ? Kind.IDENTIFIER : Kind.FREE_TEXT;
        }
        return switch (column.type()) {
            case NUMBER -> Kind.NUMBER;
            case TEXT -> column.content() == Column.Content.BOOLEANS ? Kind.BOOLEANS : Kind.TEXT;
            case EMPTY -> Kind.UNKNOWN;
        };
    }

    private int[] columns(Kind... wanted) {
        return kinds.keySet().stream()
                .filter(at -> List.of(wanted).contains(kinds.get(at)))
                .mapToInt(at -> at)
                .toArray();
    }

    private boolean released(int column) {
        return member.site().releases(name(column));
    }

    private String name(int column) {
        return shape.columns().get(column).name();
    }

    private static Set<String> keys(Stream<String> names) {
        return names.map(Names::key).collect(Collectors.toSet());
    }
}
