package org.entente.federation.plan.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.plan.Trained;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.linear.Rows;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossValidationTest {
    /** At the smallest, every balanced row is inside the margin. */
    private static final List<Double> COSTS = List.of(0.0003, 0.03, 3.0);

    private static final double HOLDOUT = 0.2;
    private static final int FOLDS = 3;
    private static final int FEATURES = 30;
    private static final int SITES = 3;

    private record Example(int site, int row, double[] x, int y) {
        svm_node[] nodes() {
            return IntStream.range(0, x.length)
                    .mapToObj(index -> {
                        svm_node node = new svm_node();
                        node.index = index + 1;
                        node.value = x[index];
                        return node;
                    })
                    .toArray(svm_node[]::new);
        }

        /** By the rule in docs/models.md, or −1 for a row that is held back. */
        int fold(List<Example> all) {
            long rank = all.stream()
                    .filter(other -> other.site == site && other.y == y && other.row < row)
                    .count();
            long held = Math.round(rank * HOLDOUT);
            return Math.round((rank + 1) * HOLDOUT) > held
                    ? -1
                    : Math.floorMod(rank - held + ("site-" + (site + 1)).hashCode(), FOLDS);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, false", "2, false", "3, true"})
    void picksWhatLibsvmPicksOnThePooledRowsWithTheSameFolds(long seed, boolean balanced) {
        List<Example> all = examples(new Random(seed));
        SessionSpec spec = SessionSpec.of("d", List.of("site-1", "site-2", "site-3"))
                .with("C", COSTS)
                .with("folds", FOLDS)
                .with("holdout", HOLDOUT)
                .with("tolerance", 1e-5)
                .with("classWeight", balanced ? "balanced" : null);

        Trained trained = MemorySite.train(
                spec,
                IntStream.range(0, SITES).mapToObj(site -> table(all, site)).toList());

        List<Double> scores =
                COSTS.stream().map(c -> pooledScore(all, c, balanced)).toList();
        double best = scores.stream().max(Comparator.naturalOrder()).orElseThrow();
        assertThat(trained.c()).isEqualTo(COSTS.get(scores.indexOf(best)));
        for (int at = 0; at < COSTS.size(); at++) {
            assertThat(trained.crossValidation().candidates().get(at).score()).isCloseTo(scores.get(at), within(0.015));
        }
    }

    @Test
    void withinAFoldEachRunStartsFromTheOneBeforeAndOfEqualsTheSmallestWins() {
        List<String> runs = new ArrayList<>();
        Trainer recording = (c, classes, warm) -> {
            runs.add((int) c + " after " + (warm == null ? "nothing" : warm.round()));
            return Flow.done(new Trainer.Fit(Scores.MODEL.classifiers(), new Snapshot((int) c, List.of())));
        };
        CrossValidation search = new CrossValidation(List.of(10.0, 1.0), 2, false, new Holdout(0));
        Rows rows = Rows.of(new double[] {-1}, new double[] {1});

        CrossValidation.Result result = new Lockstep(Graph.complete(1), 0)
                .run(seat -> search.run(rows, Scores.MODEL.target(), new int[] {0, 1}, recording))
                .get(0);

        assertThat(runs).containsExactly("1 after nothing", "10 after 1", "1 after nothing", "10 after 1");
        assertThat(result.chosen()).isEqualTo(1);
    }

    private static List<Example> examples(Random random) {
        List<Example> examples = new ArrayList<>();
        for (int at = 0; at < SITES * 80; at++) {
            int y = random.nextDouble() < 0.15 + 0.2 * (at % SITES) ? 1 : -1;
            double[] x = IntStream.range(0, FEATURES)
                    .mapToDouble(k -> random.nextGaussian() + 0.2 * y)
                    .toArray();
            examples.add(new Example(at % SITES, at / SITES, x, y));
        }
        return examples;
    }

    private static Table table(List<Example> examples, int site) {
        TableBuilder table = TableBuilder.indexed();
        int[] indexes = IntStream.rangeClosed(1, FEATURES).toArray();
        examples.stream().filter(one -> one.site == site).forEach(one -> table.entries(one.y, indexes, one.x));
        return table.build();
    }

    private static double pooledScore(List<Example> all, double c, boolean balanced) {
        List<Example> pooled = all.stream().filter(one -> one.fold(all) >= 0).toList();
        List<svm_model> models = IntStream.range(0, FOLDS)
                .mapToObj(fold -> libsvm(
                        pooled.stream().filter(one -> one.fold(all) != fold).toList(), c, balanced))
                .toList();
        return pooled.stream()
                        .filter(one -> svm.svm_predict(models.get(one.fold(all)), one.nodes()) == one.y)
                        .mapToDouble(one -> balanced ? weight(pooled, one.y) : 1)
                        .sum()
                / pooled.size();
    }

    private static double weight(List<Example> examples, int y) {
        return examples.size()
                / 2.0
                / examples.stream().filter(one -> one.y == y).count();
    }

    private static svm_model libsvm(List<Example> examples, double c, boolean balanced) {
        svm_problem problem = new svm_problem();
        problem.l = examples.size();
        problem.x = examples.stream().map(Example::nodes).toArray(svm_node[][]::new);
        problem.y = examples.stream().mapToDouble(Example::y).toArray();
        svm_parameter parameter = new svm_parameter();
        parameter.C = c;
        parameter.eps = 1e-6;
        parameter.cache_size = 10;
        parameter.nr_weight = balanced ? 2 : 0;
        parameter.weight_label = new int[] {1, -1};
        parameter.weight = new double[] {weight(examples, 1), weight(examples, -1)};
        svm.svm_set_print_string_function(text -> {});
        svm_model model = svm.svm_train(problem, parameter);
        if (balanced) {
            centreOpenBias(model, examples);
        }
        return model;
    }

    /** Where any bias in an interval is optimal, LIBSVM takes its middle or, by the luck of rounding, one of its ends. */
    private static void centreOpenBias(svm_model model, List<Example> examples) {
        double middle = examples.stream()
                .mapToDouble(one -> weight(examples, one.y) * score(model, one))
                .average()
                .orElseThrow();
        if (examples.stream().allMatch(one -> one.y * (score(model, one) - middle) < 1)) {
            model.rho[0] += middle;
        }
    }

    private static double score(svm_model model, Example example) {
        double[] score = new double[1];
        svm.svm_predict_values(model, example.nodes(), score);
        return score[0];
    }
}
