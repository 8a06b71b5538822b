package org.entente.federation.privacy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.internal.schema.AgreedColumns;
import org.entente.federation.internal.schema.LevelMatching;
import org.entente.federation.internal.schema.NamedValues;
import org.entente.federation.internal.schema.SchemaWarning;
import org.entente.federation.internal.schema.ValueCounts;
import org.entente.federation.member.Member;
import org.entente.federation.spec.Privacy.Declared;
import org.entente.federation.spec.SessionSpec.Scaling;
import org.entente.svm.encode.Feature;
import org.entente.svm.table.Names;

/** Gives each column of a table its levels, or its range and then a noised mean and scale. */
final class NoisedColumns {
    private static final double SHARE_FOR_UNDECLARED = 0.2;
    private static final double SHARE_FOR_SCALES = 0.1;

    private final NoisedSchema survey;
    private final Member member;
    private final List<AgreedColumns.AgreedColumn> fields;
    private final int[] positions;
    private final boolean[] categorical;
    private final Map<Integer, ClampRange> ranges = new TreeMap<>();
    private final Map<Integer, List<String>> levels = new TreeMap<>();

    NoisedColumns(NoisedSchema survey, AgreedColumns columns) {
        this.survey = survey;
        this.member = survey.member();
        this.fields = columns.fields();
        this.positions = columns.positions(member.rows().shape());
        this.categorical = new boolean[member.rows().shape().columns().size()];
        Map<String, Declared> declared = new HashMap<>();
        Objects.requireNonNullElse(survey.privacy().columns(), List.<Declared>of())
                .forEach(column -> declared.put(Names.key(column.name()), column));
        for (int field = 0; field < fields.size(); field++) {
            categorical[positions[field]] = fields.get(field).text();
            Declared column = declared.get(Names.key(fields.get(field).name()));
            if (column != null && column.levels() != null) {
                levels.put(
                        field,
                        LevelMatching.of(member.seat()).union(column.levels()).names());
            } else if (column != null) {
                ranges.put(
                        field,
                        new ClampRange(Objects.requireNonNull(column.min()), Objects.requireNonNull(column.max())));
            }
        }
    }

    Flow<List<Feature>> features() {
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
                    member.warnings().add(SchemaWarning.LOST_IN_NOISE, name);
                }
            }
            return features;
        });
    }

    /** A cell counts once, for its level or for its number's bin, so one release covers both. */
    private Flow<Boolean> explore(int[] open) {
        int[] columns = IntStream.of(open).map(field -> positions[field]).toArray();
        var cell = new BoundedCounts.LevelCell(categorical);
        List<ValueCounts> counts = survey.count(columns, cell);
        long[] bins = member.rows().run(new BoundedCounts.Magnitudes(survey.sampling(), columns, cell));
        PaidNoise release = survey.budget().spendShare(SHARE_FOR_UNDECLARED, StrictMath.sqrt(open.length));
        List<List<String>> named = IntStream.range(0, open.length)
                .mapToObj(i -> survey.nameable(columns[i], counts.get(i), release, open.length))
                .toList();
        return new NamedValues(List.of(), named)
                .exchange()
                .map(shown -> NamedValues.union(shown, LevelMatching.of(member.seat())))
                .then(union -> release.sum(bins).map(totals -> {
                    for (int i = 0; i < open.length; i++) {
                        settle(open[i], union.levels().get(i), ClampRange.of(totals, i * ClampRange.BINS, release));
                    }
                    return true;
                }));
    }

    /** Placeholders alone do not make a column of numbers a column of levels. */
    private void settle(int field, List<String> named, Optional<ClampRange> range) {
        if (range.isPresent()
                && named.stream().allMatch(level -> Names.PLACEHOLDERS.contains(level.toLowerCase(Locale.ROOT)))) {
            ranges.put(field, range.get());
        } else if (!named.isEmpty()) {
            levels.put(field, named);
        }
    }

    private Flow<Map<Integer, Feature>> scaled() {
        Map<Integer, Feature> features = new TreeMap<>();
        if (ranges.isEmpty() || member.spec().scaling() == Scaling.NONE) {
            ranges.forEach((field, range) ->
                    features.put(field, new Feature.Numeric(fields.get(field).name(), 0, 1, range.middle())));
            return Flow.done(features);
        }
        PaidNoise release = survey.budget()
                .spendShare(
                        SHARE_FOR_SCALES,
                        PaidNoise.GRID * StrictMath.sqrt(BoundedCounts.PlacesInRange.SUMS * ranges.size()));
        return release.sum(moments()).map(totals -> {
            ranges.forEach((field, range) -> features.put(
                    field,
                    standard(
                            fields.get(field).name(),
                            range,
                            totals,
                            BoundedCounts.PlacesInRange.SUMS * features.size(),
                            release)));
            return features;
        });
    }

    private long[] moments() {
        int[] columns =
                ranges.keySet().stream().mapToInt(field -> positions[field]).toArray();
        return member.rows()
                .run(new BoundedCounts.PlacesInRange(survey.sampling(), columns, List.copyOf(ranges.values())));
    }

    /** A variance is taken to be no smaller than its own noise, so that noise cannot blow a column up. */
    private static Feature standard(String name, ClampRange range, double[] totals, int at, PaidNoise release) {
        double cells = Math.max(totals[at], 3 * release.deviation());
        double mean = Math.max(-1, Math.min(1, totals[at + 1] / cells));
        double variance = Math.max((totals[at + 2] / cells + 1) / 2 - mean * mean, release.deviation() / cells);
        return new Feature.Numeric(
                name, range.middle() + mean * range.half(), StrictMath.sqrt(Math.min(1, variance)) * range.half());
    }
}
