package org.entente.federation.algorithm.neighbour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.algorithm.Task;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.topology.Graph;
import org.entente.svm.linear.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every published method. */
class PublishedMethodsTest {
    static final List<String> ALL =
            List.of("mom-dsvm", "pdmm", "admm", "douglas-rachford", "subgradient", "random-projection");

    private static final Sites SITES = Sites.gaussians(4, 40, 1, 1);
    private static final double[] POOLED = SITES.libsvm(1);

    /** All methods get the same problem: the budget is the loss at C = 1. */
    private static Trial trial(String method, Sites sites) {
        Trial trial = new Trial(Algorithms.named(method), sites).with("maxRounds", 3000);
        return method.equals("douglas-rachford") ? trial.with("lossBudget", SITES.loss(POOLED)) : trial;
    }

    private static void assertNearOptimum(double[] v) {
        assertThat(SITES.objective(v, 1)).isCloseTo(SITES.objective(POOLED, 1), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"heart, yes, 387.528032", "wdbc, M, 26.525455", "spam, 1, 881.491095"})
    void defaultPenaltiesProveTheOptimumOnEveryShape(String name, String positive, double optimum) {
        Sites sites = Sites.read(name, positive);
        int size = sites.size();
        List<Graph> shapes = List.of(Graph.complete(size), Graph.ring(size), Graph.line(size), Graph.star(size));
        for (String method : List.of("mom-dsvm", "pdmm", "admm")) {
            // admm has only sums, which are the same on any graph.
            for (Graph graph : method.equals("admm") ? shapes.subList(0, 1) : shapes) {
                Solution solution = trial(method, sites).on(graph).run();
                double objective = sites.objective(solution.classifiers().get(0), 1);

                assertThat(solution.stopReason()).isEqualTo(StopReason.TOLERANCE);
                assertThat(solution.objective()).isCloseTo(objective, withinPercentage(1e-7));
                assertThat(solution.gap()).isBetween(1 - optimum / objective - 1e-7, 1e-3);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"mom-dsvm, eta", "pdmm, gamma", "admm, rho"})
    void noPenaltyOnAGridIsThreeTimesAsFastAsTheDefault(String method, String penalty) {
        for (Sites sites : List.of(Sites.heart(), Sites.read("wdbc", "M"))) {
            Graph line = Graph.line(sites.size());
            int third = trial(method, sites).on(line).run().rounds() / 3;
            for (double value = 1; value < 2000; value *= 2) {
                Trial tuned = trial(method, sites).on(line).with(penalty, value).with("maxRounds", third);
                assertThat(tuned.run().converged())
                        .as("%s = %s", penalty, value)
                        .isFalse();
            }
        }
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void reachesThePooledModelThoughNoRoundIsConnected(String method) {
        assertNearOptimum(
                trial(method, SITES).on(Trial.SWITCHING).run().classifiers().get(0));
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void aMemberCanTrainAlone(String method) {
        assertNearOptimum(trial(method, new Sites(List.of(SITES.pooled())))
                .run()
                .classifiers()
                .get(0));
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void classifiersShareTheirRoundsAndEachEndsAsItWouldAlone(String method) {
        Solution first = trial(method, SITES).run();
        Solution second =
                trial(method, SITES).changing(task -> with(task, partial(task))).run();
        Solution both = trial(method, SITES)
                .changing(task -> with(task, task.problems().get(0), partial(task)))
                .run();

        assertThat(both.classifiers())
                .containsExactly(
                        first.classifiers().get(0), second.classifiers().get(0));
        assertThat(both.rounds()).isEqualTo(Math.max(first.rounds(), second.rounds()));
        assertThat(both.objective()).isEqualTo(first.objective() + second.objective());
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void rowsCountByTheirWeightsAndThoseOfSignZeroNotAtAll(String method) {
        Sites repeated = new Sites(IntStream.range(0, 4)
                .mapToObj(site -> IntStream.range(0, 40)
                        .flatMap(i -> IntStream.generate(() -> i).limit(site == 3 ? 0 : i % 3))
                        .mapToObj(SITES.rows().get(site)::get)
                        .toList())
                .toList());
        double[] pooled = repeated.libsvm(1);
        Trial trial = trial(method, SITES).changing(task -> with(task, partial(task)));
        if (method.equals("douglas-rachford")) {
            trial.with("lossBudget", repeated.loss(pooled));
        }

        assertThat(repeated.objective(trial.run().classifiers().get(0), 1))
                .isCloseTo(repeated.objective(pooled, 1), withinPercentage(2));
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void goesOnFromACheckpoint(String method) {
        Trial whole = trial(method, SITES).with("tolerance", 1e-7).with("maxRounds", 24);
        Solution expected = whole.run();
        Trial resumed = trial(method, SITES)
                .with("tolerance", 1e-7)
                .with("maxRounds", 24)
                .from(member ->
                        new Seat.Resume(whole.diary(member).checkpoints().get(1), true));
        Solution solution = resumed.run();

        assertThat(resumed.diary(0).rounds())
                .extracting(Progress::round)
                .startsWith(17)
                .endsWith(24);
        // Only the order in which the local solver visits rows is not kept.
        assertThat(solution.objective()).isCloseTo(expected.objective(), withinPercentage(1e-3));
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void aFinishedRunResumesWithoutARound(String method) {
        Trial whole = trial(method, SITES).with("tolerance", 0.05);
        Solution expected = whole.run();
        Trial resumed = trial(method, SITES).with("tolerance", 0.05).from(member -> {
            var checkpoints = whole.diary(member).checkpoints();
            return new Seat.Resume(checkpoints.get(checkpoints.size() - 1), true);
        });

        assertThat(resumed.run().classifiers())
                .containsExactly(expected.classifiers().get(0));
        assertThat(resumed.diary(0).rounds()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mom-dsvm", "pdmm", "douglas-rachford"})
    void linksMayGoAndComeAtARestart(String method) {
        Trial before = trial(method, SITES).with("tolerance", 1e-7).with("maxRounds", 8);
        before.run();
        Solution after = trial(method, SITES)
                .on(Graph.star(4))
                .with("maxRounds", 10_000)
                .from(member -> new Seat.Resume(before.solution(member).state(), true))
                .run();

        assertThat(after.stopReason()).isEqualTo(StopReason.TOLERANCE);
        assertNearOptimum(after.classifiers().get(0));
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void aRunStoppedByMaxRoundsHasAModelButHasNotConverged(String method) {
        Trial trial = trial(method, SITES).with("maxRounds", 3);
        Solution solution = trial.run();

        assertThat(solution.converged()).isFalse();
        assertThat(solution.stopReason()).isEqualTo(StopReason.MAX_ROUNDS);
        assertThat(solution.objective()).isPositive().isFinite();
        assertThat(trial.diary(0).rounds()).extracting(Progress::round).containsExactly(1, 2, 3);
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void valuesThatOverflowEndTheRunAsDiverged(String method) {
        Sites huge = Sites.gaussians(4, 10, 1e160, 1);

        assertThatThrownBy(trial(method, huge)::run)
                .isInstanceOfSatisfying(
                        SessionFailure.class,
                        failure -> assertThat(failure.reason()).isEqualTo(SessionFailure.Cause.DIVERGED));
    }

    /** Row i weighs i mod 3, and the last site has no row that takes part. */
    private static Problem partial(Task task) {
        Problem problem = task.problems().get(0);
        byte[] signs = problem.signs().clone();
        double[] weights = new double[signs.length];
        for (int i = 0; i < signs.length; i++) {
            weights[i] = Math.max(1, i % 3);
            signs[i] = i % 3 == 0 || task.seat().self() == 3 ? 0 : signs[i];
        }
        return new Problem(problem.rows(), signs, weights);
    }

    private static Task with(Task task, Problem... problems) {
        return Task.of(task.seat(), task.spec(), List.of(problems), task.federationRows());
    }
}
