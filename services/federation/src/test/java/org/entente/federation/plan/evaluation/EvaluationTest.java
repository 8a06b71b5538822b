package org.entente.federation.plan.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.plan.evaluation.Scores.Scored;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.RocCurve.RocPoint;
import org.entente.svm.model.Model;
import org.entente.svm.model.Multiclass;
import org.entente.svm.model.Target;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EvaluationTest {
    private static final Holdout THIRD = new Holdout(1.0 / 3);
    private static final Holdout ALL = new Holdout(1);

    static Stream<Named<DoubleUnaryOperator>> shapes() {
        return Stream.of(
                named("plain", score -> score),
                named("crowded around -1, as when w is near 0", score -> -1 + 1e-4 * score),
                named("huge", score -> 5000 * score),
                named("heavy-tailed", score -> Math.pow(score, 9)),
                named("tied", Math::rint));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void federatedMetricsEqualThoseOfThePooledRows(DoubleUnaryOperator shape) {
        for (int rowsEach : new int[] {30, 1500}) {
            Scores data = Scores.of(rowsEach, shape);
            List<Metrics> all =
                    data.lockstep().run(seat -> Evaluation.of(Scores.MODEL, data.table(seat.self()), THIRD));
            List<Scored> pooled = data.pooled(THIRD);
            long[][] n = new long[2][2];
            pooled.forEach(row -> n[row.positive() ? 1 : 0][row.score() > 0 ? 1 : 0]++);
            double recall = (double) n[1][1] / (n[1][0] + n[1][1]);

            Metrics metrics = all.get(0);
            assertThat(all.get(2)).usingRecursiveComparison().isEqualTo(metrics);
            assertThat(metrics.confusion()).isDeepEqualTo(n);
            assertThat(metrics.accuracy()).isEqualTo((double) (n[0][0] + n[1][1]) / pooled.size());
            assertThat(metrics.recall()).isEqualTo(recall);
            assertThat(metrics.balancedAccuracy()).isEqualTo((recall + (double) n[0][0] / (n[0][0] + n[0][1])) / 2);
            assertThat(metrics.precision())
                    .isEqualTo(n[0][1] + n[1][1] == 0 ? null : (double) n[1][1] / (n[0][1] + n[1][1]));
            assertThat(metrics.f1()).isEqualTo(2.0 * n[1][1] / (2 * n[1][1] + n[0][1] + n[1][0]));
            assertThat(metrics.auc()).isCloseTo(auc(pooled), within(0.002));
            assertThat(metrics.roc().get(0).points())
                    .startsWith(new RocPoint(0, 0))
                    .endsWith(new RocPoint(1, 1))
                    .hasSizeLessThan(104);
        }
    }

    @Test
    void whatOneClassLeavesUndefinedIsNullBesideItsCounts() {
        Table table = new TableBuilder("score", "y")
                .row(-1, 0)
                .row(-2, 0)
                .row(3, "other")
                .build();
        Comparison stored = Comparison.fromBytes(
                Comparison.of(Scores.MODEL, Scores.MODEL, table, ALL).toBytes());
        Metrics metrics = stored.together();
        assertThat(metrics.accuracy()).isEqualTo(1);
        assertThat(metrics)
                .extracting("balancedAccuracy", "precision", "recall", "f1", "auc")
                .containsOnlyNulls();
        assertThat(metrics.perClass()).extracting("rows").containsExactly(2L, 0L);
        assertThat(metrics.skippedRows()).isOne();
    }

    @Test
    void manyClassesAreAveraged() {
        Target target = new Target("y", List.of("a", "b", "c"), List.of(), Multiclass.ONE_VS_REST);
        List<double[]> lines = List.of(new double[] {-1, -1}, new double[] {0, 0}, new double[] {1, -1});
        Model model = new Model(Scores.MODEL.encoding(), target, lines, null);
        Table table = new TableBuilder("score", "y")
                .row(-2, "a")
                .row(0, "a")
                .row(0.5, "b")
                .row(3, "c")
                .build();
        Metrics metrics = Comparison.of(model, model, table, ALL).together();
        assertThat(metrics.confusion()).isDeepEqualTo(new long[][] {{1, 1, 0}, {0, 1, 0}, {0, 0, 1}});
        assertThat(metrics.precision()).isEqualTo(2.5 / 3);
        assertThat(metrics.roc()).extracting("auc").containsExactly(1.0, 0.5, 1.0);
    }

    @Test
    void anyRunOfRowsIsSplitEvenly() {
        Holdout fifth = new Holdout(0.2);
        for (int from : new int[] {0, 137, 10_000_000}) {
            int[] counts = new int[5];
            IntStream.range(from, from + 200).forEach(row -> counts[fifth.holds(row) ? 4 : fifth.fold(row, 4)]++);
            assertThat(IntStream.of(counts))
                    .allSatisfy(count -> assertThat(count).isBetween(37, 43));
        }
    }

    /** The share of (positive, negative) pairs that are ranked rightly, a tie counting half. */
    private static double auc(List<Scored> rows) {
        double[] negatives = rows.stream()
                .filter(row -> !row.positive())
                .mapToDouble(Scored::score)
                .toArray();
        double right = 0;
        for (Scored row : rows) {
            for (int at = 0; row.positive() && at < negatives.length; at++) {
                right += (Math.signum(row.score() - negatives[at]) + 1) / 2;
            }
        }
        return right / negatives.length / (rows.size() - negatives.length);
    }
}
