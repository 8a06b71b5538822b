package org.entente.federation.plan.evaluation;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.topology.Graph;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Model;
import org.entente.svm.model.Multiclass;
import org.entente.svm.model.Target;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;

/** Sites whose one column is the score of {@link #MODEL}, with few positive rows at the first and many at the last. */
record Scores(List<List<Scored>> sites) {
    static final Model MODEL = new Model(
            new Encoding(List.of(new Feature.Numeric("score", 0, 1)), false, null),
            new Target("y", List.of("0", "1"), List.of(), Multiclass.ONE_VS_REST),
            List.of(new double[] {1, 0}),
            null);

    record Scored(double score, boolean positive) {}

    /** Before {@code shape}, scores are N(±0.6, 1). */
    static Scores of(int rowsEach, DoubleUnaryOperator shape) {
        Random random = new Random(rowsEach);
        return new Scores(IntStream.range(0, 3)
                .mapToObj(site -> IntStream.range(0, rowsEach)
                        .mapToObj(row -> random.nextDouble() < 0.01 + 0.3 * site)
                        .map(y -> new Scored(shape.applyAsDouble(random.nextGaussian() + (y ? 0.6 : -0.6)), y))
                        .toList())
                .toList());
    }

    Lockstep lockstep() {
        return new Lockstep(Graph.complete(sites.size()), 1);
    }

    Table table(int site) {
        TableBuilder table = new TableBuilder("score", "y");
        sites.get(site).forEach(row -> table.row(row.score, row.positive ? 1 : 0));
        return table.build();
    }

    List<Scored> pooled(Holdout holdout) {
        return sites.stream()
                .flatMap(rows ->
                        IntStream.range(0, rows.size()).filter(holdout::holds).mapToObj(rows::get))
                .toList();
    }
}
