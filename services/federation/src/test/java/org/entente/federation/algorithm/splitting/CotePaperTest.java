package org.entente.federation.algorithm.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import org.entente.federation.algorithm.Expansion;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.algorithm.neighbour.Sites;
import org.entente.federation.algorithm.neighbour.Standing;
import org.entente.federation.algorithm.neighbour.Trial;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.plan.Trained;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;

class CotePaperTest {
    private static final double WIDTH = 0.15;

    private static Trial trial(Sites sites, double budget) {
        return new Trial(new DouglasRachford(), sites).with("lossBudget", budget);
    }

    /** The pooled optimum at any C also solves the constrained problem whose budget is its loss. */
    private static void assertMatches(Solution solution, Sites sites, double[] pooled) {
        double[] v = solution.classifiers().get(0);
        double least = Standing.regulariser(pooled);

        assertThat(solution.stopReason()).isEqualTo(StopReason.TOLERANCE);
        assertThat(sites.loss(v)).isLessThan(sites.loss(pooled) + 1e-9);
        assertThat(solution.objective()).isEqualTo(Standing.regulariser(v)).isCloseTo(least, withinPercentage(0.11));
        assertThat(solution.gap()).isBetween(1 - least / solution.objective() - 1e-5, 1e-3);
    }

    @Test
    void algorithm1SolvesThePooledConstrainedProblem() {
        Sites heart = Sites.heart();
        double[] pooled = heart.libsvm(0.05);

        assertMatches(trial(heart, heart.loss(pooled)).run(), heart, pooled);
    }

    @Test
    void algorithm1ConvergesWithAGivenGammaAndRelaxation() {
        Sites sites = Sites.gaussians(3, 30, 1, 1);
        double[] pooled = sites.libsvm(0.1);

        assertMatches(
                trial(sites, sites.loss(pooled))
                        .with("gamma", 1)
                        .with("relaxation", 1.5)
                        .run(),
                sites,
                pooled);
    }

    @Test
    void section21ARowThatSeveralAgentsKnowCountsOnce() {
        Sites distinct = Sites.gaussians(1, 100, 1, 4);
        double[] pooled = distinct.libsvm(0.1);
        List<Table> tables = IntStream.of(0, 20, 40)
                .mapToObj(first -> {
                    TableBuilder table = new TableBuilder("id", "x1", "x2", "y");
                    for (int k = first; k < first + 60; k++) {
                        double[] row = distinct.pooled().get(k);
                        table.row("row-" + k, row[0], row[1], row[2]);
                    }
                    return table.build();
                })
                .toList();
        SessionSpec spec = SessionSpec.of("points", List.of("site-1", "site-2", "site-3"))
                .with("label", "y")
                .with("scaling", "none")
                .with("algorithm", "douglas-rachford")
                .with("lossBudget", distinct.loss(pooled))
                .with("overlap", "id");

        Trained trained = MemorySite.train(spec, tables);

        assertThat(trained.stopReason()).isEqualTo(StopReason.TOLERANCE);
        assertThat(trained.objective()).isCloseTo(Standing.regulariser(pooled), withinPercentage(0.11));
    }

    @Test
    void aBudgetBelowTheLeastLossIsRefused() {
        assertThatThrownBy(trial(Sites.heart(), 300)::run)
                .hasMessageContaining("lossBudget")
                .extracting("reason")
                .isEqualTo(SessionFailure.Cause.INFEASIBLE);
    }

    @Test
    void aBudgetThatTheLargerClassMeetsNeedsNoWeights() {
        Sites heart = Sites.heart();
        Solution solution = trial(heart, 850).run();

        assertThat(solution.objective()).isZero();
        assertThat(heart.loss(solution.classifiers().get(0))).isLessThan(850);
    }

    @Test
    void aModelThatStillBreaksTheBudgetComesWithAWarningAndNoGap() {
        Trial trial = trial(Sites.heart(), 390).with("maxRounds", 4);

        assertThat(trial.run().gap()).isNull();
        assertThat(trial.diary(0).warnings()).singleElement().asString().contains("lossBudget");
    }

    @Test
    void section24TheKernelFormNearsTheCentralisedModelAsPointsAreShared() {
        Sites sites = Sites.gaussians(6, 4, 0.8, 5);
        svm_model pooled = sites.libsvm(1, WIDTH);
        double budget = sites.pooled().stream()
                .mapToDouble(row -> Math.max(0, 1 - row[2] * score(pooled, row)))
                .sum();
        double[] errors = IntStream.of(3, 8, 60)
                .mapToDouble(points -> {
                    Trial trial = trial(sites, budget)
                            .with("kernel", Map.of("type", "rbf", "gamma", WIDTH))
                            .with("sharedPoints", points);
                    Solution solution = trial.run();
                    assertThat(solution.common().points())
                            .hasNumberOfRows(points)
                            .isDeepEqualTo(trial.solution(5).common().points());
                    assertThat(solution.own().points()).hasNumberOfRows(4 + points);
                    if (points != 8) {
                        assertThat(trial.diary(0).warnings()).hasSize(points == 3 ? 1 : 0);
                    }
                    return Math.max(
                            distance(solution.own(), pooled, sites), distance(solution.common(), pooled, sites));
                })
                .toArray();

        assertThat(errors[1]).isLessThan(errors[0]);
        assertThat(errors[2]).isLessThan(errors[1]).isLessThan(0.05);
    }

    /** The widest difference between two models' scores on the rows. */
    private static double distance(Expansion model, svm_model pooled, Sites sites) {
        double[] v = model.classifiers().get(0);
        return sites.pooled().stream()
                .mapToDouble(row -> {
                    double score = v[v.length - 1];
                    for (int i = 0; i < v.length - 1; i++) {
                        double apart = Math.hypot(row[0] - model.points()[i][0], row[1] - model.points()[i][1]);
                        score += v[i] * Math.exp(-model.gamma() * apart * apart);
                    }
                    return Math.abs(score - score(pooled, row));
                })
                .max()
                .orElseThrow();
    }

    private static double score(svm_model model, double[] row) {
        double[] score = new double[1];
        svm.svm_predict_values(model, Sites.nodes(Arrays.copyOf(row, 2)), score);
        return score[0];
    }

    @Test
    void proposition1NoPointOfTheEpigraphIsNearer() {
        Random random = new Random(1);
        for (int draw = 0; draw < 200; draw++) {
            double[] u = random.doubles(1 + random.nextInt(8), -2, 2).toArray();
            double v = random.nextDouble(-4, 2);
            double[] mu = u.clone();
            double nu = EpigraphProjection.project(mu, v);

            assertThat(nu).isNotNegative();
            assertThat(mu).containsExactly(clamp(u, nu), within(0.0));
            for (double other = 0; other < 2; other += 0.01) {
                assertThat(squaredDistance(u, v, nu)).isLessThan(squaredDistance(u, v, other) + 1e-12);
            }
        }
    }

    private static double[] clamp(double[] u, double nu) {
        return Arrays.stream(u).map(entry -> Math.max(0, Math.min(nu, entry))).toArray();
    }

    private static double squaredDistance(double[] u, double v, double nu) {
        double[] mu = clamp(u, nu);
        return (v - nu) * (v - nu)
                + IntStream.range(0, u.length)
                        .mapToDouble(k -> Math.pow(u[k] - mu[k], 2))
                        .sum();
    }
}
