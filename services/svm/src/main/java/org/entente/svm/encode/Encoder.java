package org.entente.svm.encode;

import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/** An {@link Encoding} made ready for use, once: levels hashed and frequencies drawn. It is thread-safe. */
public final class Encoder {
    private static final Pattern NUMBER_OR_DATE =
            Pattern.compile("[-+]?\\p{Sc}?\\d[\\d.,]* ?[%\\p{Sc}]?|\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}\\b.*");

    private static final Pattern SINGLE_QUOTED = Pattern.compile("'.*'");
    /** The days of 1908 and of 2105, as spreadsheets count them. */
    private static final double EARLIEST_DAY = 3000;

    private static final double LATEST_DAY = 75_000;

    private final FeatureInputs inputs;
    private final Set<String> inputColumns;
    private final Set<String> levelColumns;
    private final Set<String> spelledColumns;
    private final Set<String> dayColumns;
    private final boolean singleQuotes;
    private final int width;
    private final @Nullable BiConsumer<EncodedRow, double[]> kernel;

    public Encoder(Encoding encoding) {
        KernelMap map = encoding.kernel();
        inputs = FeatureInputs.of(encoding.features(), encoding.indexed());
        inputColumns = encoding.indexed()
                ? Set.of("*")
                : encoding.features().stream()
                        .map(feature -> Names.key(feature.column()))
                        .collect(Collectors.toUnmodifiableSet());
        levelColumns = columns(encoding, level -> true);
        spelledColumns = columns(encoding, Encoder::looksLikeAValue);
        List<Feature> named = encoding.indexed() ? List.of() : encoding.features();
        dayColumns = named.stream()
                .filter(Encoder::mayCountDays)
                .map(feature -> Names.key(feature.column()))
                .collect(Collectors.toUnmodifiableSet());
        singleQuotes = named.stream()
                .anyMatch(feature -> SINGLE_QUOTED.matcher(feature.column()).matches()
                        || (feature instanceof Feature.Level level
                                && SINGLE_QUOTED.matcher(level.level()).matches()));
        width = encoding.width();
        kernel = map == null ? null : map.mapper(encoding.features().size());
    }

    /**
     * A function, for one thread, that encodes the row at which a cursor of this table stands.
     *
     * @throws TableMismatch if a column is absent or of the wrong type
     */
    public Function<Cursor, EncodedRow> bind(Table table) {
        BiConsumer<Cursor, EncodedRow> reader = inputs.bind(table);
        EncodedRow row = new EncodedRow();
        Function<Cursor, EncodedRow> plain = cursor -> {
            row.clear();
            reader.accept(cursor, row);
            return row;
        };
        return kernel == null ? plain : plain.andThen(mapped(kernel));
    }

    /** The keys of the columns that the features come from, or {@code *} if any column may be an index. */
    public Set<String> inputColumns() {
        return inputColumns;
    }

    /** The keys of the columns that hold levels. */
    public Set<String> levelColumns() {
        return levelColumns;
    }

    /**
     * The keys of the columns that a file must keep as spelt. Reading turns a cell such as {@code 1,5} or a date into a
     * number unless it is told not to, so a level of that look shows that the training files were read as text.
     */
    public Set<String> spelledColumns() {
        return spelledColumns;
    }

    /**
     * The keys of the columns whose typical value could be a date's. In them 20200131 is a date; a model that was
     * trained on such cells as amounts has a typical value in the millions.
     */
    public Set<String> dayColumns() {
        return dayColumns;
    }

    /** Whether names or levels stand in single quotes, which a file must then keep to match them. */
    public boolean hasSingleQuotes() {
        return singleQuotes;
    }

    private static boolean mayCountDays(Feature feature) {
        return feature instanceof Feature.Numeric numeric
                && numeric.missing() > EARLIEST_DAY
                && numeric.missing() < LATEST_DAY;
    }

    private static boolean looksLikeAValue(String level) {
        return NUMBER_OR_DATE.matcher(level).matches() && Double.isNaN(Names.number(level));
    }

    private static Set<String> columns(Encoding encoding, Predicate<String> withLevel) {
        return (encoding.indexed() ? List.<Feature>of() : encoding.features())
                .stream()
                        .filter(feature -> feature instanceof Feature.Level level && withLevel.test(level.level()))
                        .map(feature -> Names.key(feature.column()))
                        .collect(Collectors.toUnmodifiableSet());
    }

    private Function<EncodedRow, EncodedRow> mapped(BiConsumer<EncodedRow, double[]> map) {
        double[] features = new double[width];
        return row -> {
            map.accept(row, features);
            row.clear();
            for (int position = 0; position < width; position++) {
                row.add(position, features[position]);
            }
            return row;
        };
    }
}
