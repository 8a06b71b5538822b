package org.entente.federation.privacy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.plan.schema.LevelCounts;
import org.entente.federation.plan.schema.Outline;
import org.entente.federation.plan.schema.Outline.Field;
import org.entente.federation.plan.schema.Vocabulary;
import org.entente.federation.spec.Privacy.Declared;
import org.entente.federation.spec.SessionSpec.Scaling;
import org.entente.svm.encode.Feature;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Levels;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;

/** Gives each column of a table its levels, or its range and then a noised mean and scale. */
final class ColumnSurvey {
    private static final double SHARE_FOR_UNDECLARED = 0.2;
    private static final double SHARE_FOR_SCALES = 0.1;

    /** What a cell adds to its column: 1, its place u in the range, and 2u² − 1. All three lie within ±1. */
    private static final int MOMENTS = 3;

    private final Survey survey;
    private final Table table;
    private final List<Field> fields;
    private final int[] positions;
    private final boolean[] categorical;
    private final Map<Integer, Range> ranges = new TreeMap<>();
    private final Map<Integer, List<String>> levels = new TreeMap<>();

    ColumnSurvey(Survey survey, List<Field> fields) {
        this.survey = survey;
        this.table = survey.table();
        this.fields = fields;
        this.positions = Outline.positions(table, fields);
        this.categorical = new boolean[table.columns().size()];
        Map<String, Declared> declared = new HashMap<>();
        Objects.requireNonNullElse(survey.privacy().columns(), List.<Declared>of())
                .forEach(column -> declared.put(Names.key(column.name()), column));
        for (int field = 0; field < fields.size(); field++) {
            categorical[positions[field]] = fields.get(field).text();
            Declared column = declared.get(Names.key(fields.get(field).name()));
            if (column != null && column.levels() != null) {
                levels.put(field, Levels.union(column.levels()).names());
            } else if (column != null) {
                ranges.put(
                        field, new Range(Objects.requireNonNull(column.min()), Objects.requireNonNull(column.max())));
            }
        }
    }

    Flow<List<Feature>> features(Consumer<String> warn) {
        int[] open = IntStream.range(0, fields.size())
                .filter(field -> !ranges.containsKey(field) && !levels.containsKey(field))
                .toArray();
        Flow<?> found = open.length == 0 ? Flow.done(true) : explore(open);
        return found.then(done -> scaled()).map(numeric -> {
            List<Feature> features = new ArrayList<>();
            for (int field = 0; field < fields.size(); field++) {
                String name = fields.get(field).name();
                levels.getOrDefault(field, List.of()).forEach(level -> features.add(new Feature.Level(name, level)));
                if (numeric.containsKey(field)) {
                    features.add(numeric.get(field));
                } else if (!levels.containsKey(field)) {
                    warn.accept("Column '" + name + "' is left out: none of its values stands clear of the noise."
                            + " Declare it in privacy.columns.");
                }
            }
            return features;
        });
    }

    /** A cell counts once, for its level or for its number's bin, so one release covers both. */
    private Flow<Boolean> explore(int[] open) {
        int[] columns = IntStream.of(open).map(field -> positions[field]).toArray();
        List<LevelCounts> counts = LevelCounts.of(
                survey.seat().name(),
                table,
                columns,
                (cursor, row, at) -> isNumber(cursor, at) ? null : cursor.text(at));
        long[] bins = histograms(columns);
        Release release = survey.budget().spendShare(SHARE_FOR_UNDECLARED, StrictMath.sqrt(open.length));
        List<List<String>> named = counts.stream()
                .map(column -> release.common(
                        column.bySpelling(), open.length, survey.policy().minLevelRows()))
                .toList();
        return new Vocabulary(List.of(), named)
                .united()
                .then(union -> release.sum(bins).map(totals -> {
                    for (int i = 0; i < open.length; i++) {
                        settle(open[i], union.levels().get(i), Range.of(totals, i * Range.BINS, release));
                    }
                    return true;
                }));
    }

    /** Placeholders alone do not make a column of numbers a column of levels. */
    private void settle(int field, List<String> named, Optional<Range> range) {
        if (range.isPresent()
                && named.stream().allMatch(level -> Names.PLACEHOLDERS.contains(level.toLowerCase(Locale.ROOT)))) {
            ranges.put(field, range.get());
        } else if (!named.isEmpty()) {
            levels.put(field, named);
        }
    }

    private long[] histograms(int[] columns) {
        long[] bins = new long[columns.length * Range.BINS];
        for (Cursor cursor = table.cursor(); cursor.next(); ) {
            for (int i = 0; i < columns.length; i++) {
                if (isNumber(cursor, columns[i])) {
                    bins[i * Range.BINS + Range.bin(cursor.number(columns[i]))]++;
                }
            }
        }
        return bins;
    }

    /** A cursor also gives 1 and 0 for words such as Y and F, which are levels here. */
    private boolean isNumber(Cursor cursor, int column) {
        double number = cursor.number(column);
        if (categorical[column] || Double.isNaN(number)) {
            return false;
        }
        return (number != 0 && number != 1) || Names.spell(number).equals(cursor.text(column));
    }

    private Flow<Map<Integer, Feature>> scaled() {
        Map<Integer, Feature> features = new TreeMap<>();
        if (ranges.isEmpty() || survey.spec().scaling() == Scaling.NONE) {
            ranges.forEach((field, range) ->
                    features.put(field, new Feature.Numeric(fields.get(field).name(), 0, 1, range.middle())));
            return Flow.done(features);
        }
        Release release =
                survey.budget().spendShare(SHARE_FOR_SCALES, Release.GRID * StrictMath.sqrt(MOMENTS * ranges.size()));
        return release.sum(moments()).map(totals -> {
            ranges.forEach((field, range) -> features.put(
                    field, standard(fields.get(field).name(), range, totals, MOMENTS * features.size(), release)));
            return features;
        });
    }

    private long[] moments() {
        long[] sums = new long[MOMENTS * ranges.size()];
        for (Cursor cursor = table.cursor(); cursor.next(); ) {
            int at = 0;
            for (Map.Entry<Integer, Range> column : ranges.entrySet()) {
                double place = column.getValue().place(cursor.number(positions[column.getKey()]));
                if (!Double.isNaN(place)) {
                    sums[at] += (long) Release.GRID;
                    sums[at + 1] += (long) (Release.GRID * place);
                    sums[at + 2] += (long) (Release.GRID * (2 * place * place - 1));
                }
                at += MOMENTS;
            }
        }
        return sums;
    }

    /** A variance is taken to be no smaller than its own noise, so that noise cannot blow a column up. */
    private static Feature standard(String name, Range range, double[] totals, int at, Release release) {
        double cells = Math.max(totals[at], 3 * release.deviation());
        double mean = Math.max(-1, Math.min(1, totals[at + 1] / cells));
        double variance = Math.max((totals[at + 2] / cells + 1) / 2 - mean * mean, release.deviation() / cells);
        return new Feature.Numeric(
                name, range.middle() + mean * range.half(), StrictMath.sqrt(Math.min(1, variance)) * range.half());
    }
}
