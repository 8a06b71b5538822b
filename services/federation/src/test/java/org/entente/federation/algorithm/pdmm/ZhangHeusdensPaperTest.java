package org.entente.federation.algorithm.pdmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.algorithm.admm.Admm;
import org.entente.federation.algorithm.neighbour.Sites;
import org.entente.federation.algorithm.neighbour.Trial;
import org.entente.federation.topology.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZhangHeusdensPaperTest {
    private static final Sites SITES = Sites.gaussians(3, 400, 1, 2);

    @Test
    void table2ThePlainUpdateReachesThePooledClassifier() {
        Trial trial = new Trial(new Pdmm(), SITES).with("averaging", 1).with("tolerance", 1e-5);

        assertThat(trial.run().classifiers().get(0)).containsExactly(SITES.libsvm(1), within(0.01));
    }

    @Test
    void averagingConvergesWhereThePlainUpdateCircles() {
        Sites wdbc = Sites.read("wdbc", "M");

        assertThat(new Trial(new Pdmm(), wdbc).with("maxRounds", 300).run().converged())
                .isTrue();
        assertThat(new Trial(new Pdmm(), wdbc)
                        .with("maxRounds", 300)
                        .with("averaging", 1)
                        .run()
                        .converged())
                .isFalse();
    }

    @Test
    void remark1APortionOfTheNodesSufficesInEachRound() {
        Trial trial = new Trial(new Pdmm(), Sites.heart()).on(Graph.complete(4)).with("asynchronous", true);
        Solution solution = trial.run();

        assertThat(solution.stopReason()).isEqualTo(StopReason.TOLERANCE);
        assertThat(solution.objective()).isCloseTo(Sites.HEART_OPTIMUM, withinPercentage(0.1));
        assertThat(trial.sent().size() / (12.0 * solution.rounds())).isBetween(0.35, 0.65);
    }

    @Test
    void section43AdmmSendsNothingButSums() {
        Trial trial = new Trial(new Admm(), SITES).with("tolerance", 1e-5);

        assertThat(trial.run().classifiers().get(0)).containsExactly(SITES.libsvm(1), within(0.01));
        assertThat(trial.sent()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 50})
    void section44PdmmTakesFewerRoundsThanAdmmAtTheSamePenalty(int penalty) {
        Solution pdmm = new Trial(new Pdmm(), SITES).with("gamma", penalty).run();
        Solution admm = new Trial(new Admm(), SITES).with("rho", penalty).run();

        assertThat(pdmm.rounds()).isLessThan(admm.rounds());
    }
}
