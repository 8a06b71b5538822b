package org.entente.svm.read;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entente.svm.table.Column;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * What the sender says about a file. Whatever is null or empty is guessed. docs/datasets.md describes each option.
 *
 * @param quote {@link #NO_QUOTE} if quotes are ordinary characters
 * @param text keys of column names, or {@code *}
 * @param keep keys of column names, or {@code *}
 * @param levels keys of the columns that are known to hold levels, where words among numbers are no mistake
 * @param used keys of the only columns that will be looked at, or {@code *}; no cell of another can be a mistake
 * @param numbers keys of the columns that the sender wants as amounts though they look like codes, or {@code *}
 * @param knownNumbers keys of the columns that a model or a dataset already has as numbers
 * @param knownDates those among them that count days
 */
public record ReadOptions(
        @Nullable FileFormat format,
        @Nullable Charset encoding,
        @Nullable Character separator,
        @Nullable Character quote,
        @Nullable Character decimal,
        @Nullable Boolean dayFirst,
        @Nullable Boolean header,
        @Nullable Integer skip,
        @Nullable Integer footer,
        @Nullable String sheet,
        List<String> columns,
        List<String> missing,
        List<String> notMissing,
        List<String> units,
        Set<String> text,
        Set<String> keep,
        Set<String> levels,
        Set<String> used,
        Set<String> numbers,
        Set<String> knownNumbers,
        Set<String> knownDates) {

    public enum FileFormat {
        CSV,
        LIBSVM,
        JSON,
        XLSX,
        XLS,
        PARQUET,
        SAS,
        SPSS
    }

    public static final List<String> NAMES = List.of(
            ("format encoding separator quote decimal dateOrder header skip footer sheet columns missing notMissing"
                            + " units text keep numbers")
                    .split(" "));

    /** The options that say what cells mean, and so hold for the same columns in any format. */
    public static final List<String> ABOUT_VALUES =
            List.of("decimal", "dateOrder", "missing", "notMissing", "units", "text", "keep", "numbers");

    static final char NO_QUOTE = '\uFFFF';
    static final Map<String, Character> SEPARATORS =
            Map.of("comma", ',', "semicolon", ';', "tab", '\t', "pipe", '|', "space", ' ');
    private static final int MAX_SKIP = 1_000_000;
    static final int MAX_FOOTER = 10;

    /** Guess everything. */
    public static final ReadOptions NONE = parse(Map.of());

    /** Options that say nothing of which columns hold numbers. */
    public ReadOptions(
            @Nullable FileFormat format,
            @Nullable Charset encoding,
            @Nullable Character separator,
            @Nullable Character quote,
            @Nullable Character decimal,
            @Nullable Boolean dayFirst,
            @Nullable Boolean header,
            @Nullable Integer skip,
            @Nullable Integer footer,
            @Nullable String sheet,
            List<String> columns,
            List<String> missing,
            List<String> notMissing,
            List<String> units,
            Set<String> text,
            Set<String> keep,
            Set<String> levels,
            Set<String> used) {
        this(
                format,
                encoding,
                separator,
                quote,
                decimal,
                dayFirst,
                header,
                skip,
                footer,
                sheet,
                columns,
                missing,
                notMissing,
                units,
                text,
                keep,
                levels,
                used,
                Set.of(),
                Set.of(),
                Set.of());
    }

    /**
     * Options by name, as a query string gives them.
     *
     * @throws UnreadableFile if a name or a value is unknown
     */
    public static ReadOptions parse(Map<String, String> given) {
        for (String name : given.keySet()) {
            if (!NAMES.contains(name)) {
                throw new UnreadableFile(
                        "There is no read option " + UnreadableFile.quote(name) + ". The options are " + NAMES + ".");
            }
        }
        Map<String, FileFormat> formats = Arrays.stream(FileFormat.values())
                .collect(Collectors.toMap(format -> format.name().toLowerCase(Locale.ROOT), format -> format));
        return new ReadOptions(
                choice(given, "format", formats),
                charset(given.get("encoding")),
                character(given, "separator", SEPARATORS),
                character(given, "quote", Map.of("double", '"', "single", '\'', "none", NO_QUOTE)),
                choice(given, "decimal", Map.of("point", '.', "comma", ',')),
                choice(given, "dateOrder", Map.of("dmy", true, "mdy", false)),
                choice(given, "header", Map.of("true", true, "false", false)),
                count(given, "skip", MAX_SKIP),
                count(given, "footer", MAX_FOOTER),
                given.get("sheet"),
                list(given, "columns"),
                list(given, "missing"),
                list(given, "notMissing"),
                list(given, "units"),
                keys(given, "text"),
                keys(given, "keep"),
                Set.of(),
                Set.of("*"),
                keys(given, "numbers"),
                Set.of(),
                Set.of());
    }

    /**
     * These options for the rows of a model that reads the columns {@code inputs}. Those in {@code known} hold levels,
     * and those in {@code asSpelt} were trained as text.
     */
    public ReadOptions forModel(Set<String> inputs, Set<String> known, Set<String> asSpelt) {
        return forModel(inputs, known, asSpelt, Set.of());
    }

    /** The same for a model whose columns {@code days} may count days, so that 20200131 is a date in them. */
    public ReadOptions forModel(Set<String> inputs, Set<String> known, Set<String> asSpelt, Set<String> days) {
        Set<String> allLevels = union(known, asSpelt);
        Set<String> amounts =
                inputs.stream().filter(key -> !allLevels.contains(key)).collect(Collectors.toUnmodifiableSet());
        return new ReadOptions(
                format,
                encoding,
                separator,
                quote,
                decimal,
                dayFirst,
                header,
                skip,
                footer,
                sheet,
                columns,
                missing,
                notMissing,
                units,
                union(text, asSpelt),
                Set.of("*"),
                allLevels,
                inputs,
                numbers,
                amounts,
                days);
    }

    /** These options for more rows of a stored table, whose few cells are then read as the table's were. */
    public ReadOptions forMoreRowsOf(List<Column> stored) {
        Predicate<Column> codes = column ->
                column.content() == Column.Content.CODES || (column.leftOut() && column.type() == Column.Type.TEXT);
        return new ReadOptions(
                format,
                encoding,
                separator,
                quote,
                decimal,
                dayFirst,
                header,
                skip,
                footer,
                sheet,
                columns,
                missing,
                notMissing,
                units,
                text,
                keep,
                keys(stored, codes),
                used,
                numbers,
                keys(stored, column -> column.type() == Column.Type.NUMBER),
                keys(stored, column -> column.content() == Column.Content.DATES));
    }

    private static Set<String> keys(List<Column> columns, Predicate<Column> wanted) {
        return columns.stream()
                .filter(wanted)
                .map(column -> Names.key(column.name()))
                .collect(Collectors.toUnmodifiableSet());
    }

    boolean wantsNumbers(String column) {
        return names(numbers, column) || names(knownNumbers, column);
    }

    private static Set<String> union(Set<String> some, Set<String> others) {
        return Stream.concat(some.stream(), others.stream()).collect(Collectors.toUnmodifiableSet());
    }

    static boolean names(Set<String> keys, String column) {
        return !keys.isEmpty() && (keys.contains("*") || keys.contains(Names.key(column)));
    }

    private static <T> @Nullable T choice(Map<String, String> given, String name, Map<String, T> choices) {
        String value = given.get(name);
        if (value == null) {
            return null;
        }
        T chosen = choices.get(value.toLowerCase(Locale.ROOT));
        if (chosen == null) {
            throw invalid(name, value, choices.keySet().stream().sorted().collect(Collectors.joining(" or ")));
        }
        return chosen;
    }

    private static @Nullable Character character(Map<String, String> given, String name, Map<String, Character> named) {
        String value = given.getOrDefault(name, "");
        if (value.matches("[\\p{Punct}\t ]")) {
            return value.charAt(0);
        }
        return choice(given, name, named);
    }

    private static @Nullable Integer count(Map<String, String> given, String name, int most) {
        String value = given.get(name);
        if (value != null && !(value.matches("\\d{1,9}") && Integer.parseInt(value) <= most)) {
            throw invalid(name, value, "a whole number from 0 to " + most);
        }
        return value == null ? null : Integer.valueOf(value);
    }

    private static @Nullable Charset charset(@Nullable String name) {
        try {
            return name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw invalid("encoding", String.valueOf(name), "a name such as utf-8, windows-1250 or shift_jis");
        }
    }

    private static List<String> list(Map<String, String> given, String name) {
        return Arrays.stream(given.getOrDefault(name, "").split(","))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private static Set<String> keys(Map<String, String> given, String name) {
        return list(given, name).stream().map(Names::key).collect(Collectors.toUnmodifiableSet());
    }

    private static UnreadableFile invalid(String name, String value, String expected) {
        return new UnreadableFile(
                "The option " + name + " cannot be " + UnreadableFile.quote(value) + ". Give " + expected + ".");
    }
}
