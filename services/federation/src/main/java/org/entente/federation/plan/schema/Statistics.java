package org.entente.federation.plan.schema;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import org.entente.federation.plan.schema.Moments.Cells;
import org.entente.federation.plan.schema.Moments.Pass;
import org.entente.federation.plan.schema.Outline.Field;
import org.entente.federation.spec.SessionSpec.Scaling;
import org.entente.svm.encode.EncodedRow;
import org.entente.svm.encode.Encoder;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.linear.Parallel;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Turns the agreed columns into features, scaled by the federation's training rows.
 *
 * @param warn takes warnings that are the same at every member
 */
public record Statistics(String site, Table table, Schema schema, Sample sample, Consumer<String> warn) {

    public Flow<List<Feature>> features(@Nullable Scaling scaling) {
        Outline outline = schema.outline();
        if (!outline.indexed()) {
            return named(scaling != Scaling.NONE);
        }
        List<Feature> plain = Feature.indexes(outline.firstIndex(), outline.indexes());
        if (scaling != Scaling.STANDARD) {
            return Flow.done(plain);
        }
        return encoded(new Encoding(plain, true, null))
                .moments()
                .map(moments -> IntStream.range(0, plain.size())
                        .<Feature>mapToObj(at ->
                                new Feature.Numeric(plain.get(at).column(), moments.means()[at], moments.scale(at), 0))
                        .toList());
    }

    /** Half the mean squared distance between two encoded rows. */
    public Flow<Double> totalVariance(Encoding linear) {
        return encoded(linear).moments().map(moments -> Sample.added(moments.variances()));
    }

    private Cells encoded(Encoding encoding) {
        Encoder encoder = new Encoder(encoding);
        double[] own = new double[encoding.width()];
        double[] total = new double[own.length];
        Arrays.fill(own, sample.own());
        Arrays.fill(total, sample.total());
        Pass pass = (length, sink) -> Parallel.sum(table, length, (from, to, sums) -> {
            Function<Cursor, EncodedRow> encode = encoder.bind(table);
            forEachRow(from, to, (cursor, share) -> {
                EncodedRow row = encode.apply(cursor);
                for (int entry = 0; entry < row.entries(); entry++) {
                    sink.add(row.index(entry), row.value(entry), share, sums);
                }
            });
        });
        double[] sums = pass.sum(own.length, (column, value, weight, into) -> into[column] += weight * value);
        return new Cells(site, pass, own, sums, total);
    }

    /** Cells are counted before their sums are sent, since the mean of one cell is that cell. */
    private Flow<List<Feature>> named(boolean standard) {
        List<Field> numeric = schema.outline().fields().stream()
                .filter(field -> !field.text())
                .toList();
        int n = numeric.size();
        double[] both = numbers(numeric).sum(2 * n, (column, value, weight, into) -> {
            into[column] += weight;
            into[n + column] += weight * value;
        });
        double[] own = Arrays.copyOf(both, n);
        double[] sums = Arrays.copyOfRange(both, n, 2 * n);
        return Flow.sum(Topic.STATISTICS, own).then(total -> {
            int[] kept = IntStream.range(0, n)
                    .filter(column ->
                            Math.rint(total[column]) >= schema.outline().fewestCells())
                    .toArray();
            List<Field> fields = Arrays.stream(kept).mapToObj(numeric::get).toList();
            Cells cells = new Cells(site, numbers(fields), pick(own, kept), pick(sums, kept), pick(total, kept));
            return scaled(fields, cells, standard).map(this::withLevels);
        });
    }

    private static Flow<List<Feature>> scaled(List<Field> fields, Cells cells, boolean standard) {
        if (standard) {
            return cells.moments()
                    .map(moments -> IntStream.range(0, fields.size())
                            .<Feature>mapToObj(at ->
                                    new Feature.Numeric(fields.get(at).name(), moments.means()[at], moments.scale(at)))
                            .toList());
        }
        return cells.means()
                .map(means -> IntStream.range(0, fields.size())
                        .<Feature>mapToObj(
                                at -> new Feature.Numeric(fields.get(at).name(), 0, 1, means[at]))
                        .toList());
    }

    private List<Feature> withLevels(List<Feature> numeric) {
        Map<String, Feature> byColumn = new HashMap<>();
        numeric.forEach(feature -> byColumn.put(feature.column(), feature));
        List<Feature> features = new ArrayList<>();
        List<Field> fields = schema.outline().fields();
        for (int at = 0; at < fields.size(); at++) {
            Field field = fields.get(at);
            List<String> levels = schema.vocabulary().levels().get(at);
            if (byColumn.containsKey(field.name())) {
                features.add(byColumn.get(field.name()));
            } else if (field.text() && !levels.isEmpty()) {
                levels.forEach(level -> features.add(new Feature.Level(field.name(), level)));
            } else {
                warn.accept("Column '" + field.name() + "' is left out: "
                        + (field.text()
                                ? "none of its levels is common enough at any site to be named."
                                : "it has fewer than " + schema.outline().fewestCells()
                                        + " values in the federation."));
            }
        }
        return features;
    }

    private Pass numbers(List<Field> fields) {
        int[] columns = Outline.positions(table, fields);
        return (length, sink) -> Parallel.sum(
                table,
                length,
                (from, to, sums) -> forEachRow(from, to, (cursor, share) -> {
                    for (int at = 0; at < columns.length; at++) {
                        double value = cursor.number(columns[at]);
                        if (!Double.isNaN(value)) {
                            sink.add(at, value, share, sums);
                        }
                    }
                }));
    }

    private void forEachRow(int from, int to, ObjDoubleConsumer<Cursor> action) {
        Cursor cursor = table.cursor(from);
        for (int row = from; row < to && cursor.next(); row++) {
            if (sample.shares()[row] > 0) {
                action.accept(cursor, sample.shares()[row]);
            }
        }
    }

    private static double[] pick(double[] values, int[] positions) {
        return Arrays.stream(positions).mapToDouble(at -> values[at]).toArray();
    }
}
