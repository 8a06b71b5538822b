package org.entente.federation.internal.schema;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.Member;
import org.entente.federation.rows.Sampling;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.jspecify.annotations.Nullable;

/**
 * Turns the agreed columns into features, scaled by the federation's training rows.
 *
 * @param rows the federation's distinct training rows
 */
public record FeatureScaling(Member member, AgreedColumns columns, NamedValues values, Sampling sampling, double rows) {

    public Flow<List<Feature>> features(SessionSpec.@Nullable Scaling scaling) {
        if (!columns.indexed()) {
            return named(scaling != SessionSpec.Scaling.NONE);
        }
        List<Feature> plain = Feature.indexes(columns.firstIndex(), columns.indexes());
        if (scaling != SessionSpec.Scaling.STANDARD) {
            return Flow.done(plain);
        }
        return moments(new Encoding(plain, true, null))
                .map(moments -> IntStream.range(0, plain.size())
                        .<Feature>mapToObj(at ->
                                new Feature.Numeric(plain.get(at).column(), moments.means()[at], moments.scale(at), 0))
                        .toList());
    }

    /** Half the mean squared distance between two encoded rows. */
    public Flow<Double> totalVariance(Encoding linear) {
        return moments(linear).map(moments -> Arrays.stream(moments.variances()).reduce(0, Double::sum));
    }

    private Flow<ColumnMoments> moments(Encoding encoding) {
        ColumnSums pass = ColumnSums.ofFeatures(sampling, encoding);
        double[] cells = new double[encoding.width()];
        Arrays.fill(cells, rows);
        double[] own = member.rows().run(pass)[ColumnSums.SUMS];
        return new MomentSums(member, pass, at -> encoding.features().get(at).column(), own, cells).moments();
    }

    /** Cells are counted before their sums are sent, since the mean of one cell is that cell. */
    private Flow<List<Feature>> named(boolean standard) {
        List<String> numeric = columns.fields().stream()
                .filter(field -> !field.text())
                .map(AgreedColumns.AgreedColumn::name)
                .toList();
        double[][] own = member.rows().run(pass(numeric));
        return Flow.sum(Topic.STATISTICS, own[ColumnSums.CELLS]).then(cells -> {
            int[] kept = IntStream.range(0, cells.length)
                    .filter(at -> Math.rint(cells[at]) >= columns.fewestCells())
                    .toArray();
            List<String> names = Arrays.stream(kept).mapToObj(numeric::get).toList();
            var sums = new MomentSums(
                    member, pass(names), names::get, pick(own[ColumnSums.SUMS], kept), pick(cells, kept));
            return scaled(names, sums, pick(own[ColumnSums.CELLS], kept), standard)
                    .map(this::withLevels);
        });
    }

    /** With the pooled figures at hand, each site also holds its own against them. */
    private Flow<List<Feature>> scaled(List<String> names, MomentSums sums, double[] ownCells, boolean standard) {
        boolean compared = member.seat().size() > 1 && !names.isEmpty();
        if (standard) {
            return sums.moments().map(moments -> {
                if (compared) {
                    new SiteComparison(member, sums, ownCells, rows).warn(moments);
                }
                return numeric(names, at -> new Feature.Numeric(names.get(at), moments.means()[at], moments.scale(at)));
            });
        }
        return sums.means().then(means -> {
            List<Feature> features = numeric(names, at -> new Feature.Numeric(names.get(at), 0, 1, means[at]));
            return compared
                    ? new SiteComparison(member, sums, ownCells, rows)
                            .sumSquaresAndWarn(means)
                            .map(warned -> features)
                    : Flow.done(features);
        });
    }

    private static List<Feature> numeric(List<String> names, IntFunction<Feature> feature) {
        return IntStream.range(0, names.size()).mapToObj(feature).toList();
    }

    private List<Feature> withLevels(List<Feature> numeric) {
        Map<String, Feature> byColumn = new HashMap<>();
        numeric.forEach(feature -> byColumn.put(feature.column(), feature));
        List<Feature> features = new ArrayList<>();
        for (int at = 0; at < columns.fields().size(); at++) {
            AgreedColumns.AgreedColumn field = columns.fields().get(at);
            List<String> levels = values.levels().get(at);
            if (byColumn.containsKey(field.name())) {
                features.add(byColumn.get(field.name()));
            } else if (!field.text()) {
                member.warnings()
                        .add(SchemaWarning.TOO_FEW_VALUES, field.name(), Integer.toString(columns.fewestCells()));
            } else if (levels.isEmpty()) {
                member.warnings().add(SchemaWarning.NO_COMMON_LEVEL, field.name());
            } else {
                levels.forEach(level -> features.add(new Feature.Level(field.name(), level)));
            }
        }
        return features;
    }

    private ColumnSums pass(List<String> names) {
        return ColumnSums.ofColumns(sampling, member.rows().shape().positions(names));
    }

    private static double[] pick(double[] values, int[] positions) {
        return Arrays.stream(positions).mapToDouble(at -> values[at]).toArray();
    }
}
