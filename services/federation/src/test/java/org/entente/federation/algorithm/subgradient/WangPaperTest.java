package org.entente.federation.algorithm.subgradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.algorithm.neighbour.Sites;
import org.entente.federation.algorithm.neighbour.Trial;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.junit.jupiter.api.Test;

class WangPaperTest {

    @Test
    void assumption21AJointlyConnectedNetworkIsAsGoodAsAConnectedOne() {
        Sites heart = Sites.heart();
        assertThat(IntStream.of(1, 2))
                .noneMatch(round -> Trial.SWITCHING.at(round).connected());

        for (Topology topology : List.of(Topology.fixed(Graph.star(4)), Trial.SWITCHING)) {
            Solution solution = new Trial(new Subgradient(), heart)
                    .on(topology)
                    .with("tolerance", 0.01)
                    .run();

            assertThat(solution.stopReason()).isEqualTo(StopReason.CONSENSUS);
            assertThat(solution.gap()).isNull();
            assertThat(heart.objective(solution.classifiers().get(0), 1))
                    .isCloseTo(solution.objective(), withinPercentage(1e-7))
                    .isCloseTo(Sites.HEART_OPTIMUM, withinPercentage(1));
        }
    }

    @Test
    void theorem45WithOneRowARoundTheErrorFallsAboutAsOneOverT() {
        Sites heart = Sites.heart();
        double[] errors = IntStream.of(2000, 20_000)
                .mapToObj(rounds ->
                        new Trial(new Subgradient(), heart).with("batchSize", 1).with("maxRounds", rounds))
                .mapToDouble(trial -> trial.run().objective() / Sites.HEART_OPTIMUM - 1)
                .toArray();

        assertThat(errors[1]).isLessThan(errors[0] / 5).isLessThan(0.02);
    }

    @Test
    void batchesOfUnderTenRowsAreRowLevel() {
        var rowLevel = new Subgradient().describe().rowLevel();
        SessionSpec spec = SessionSpec.fromJson("{}");

        assertThat(rowLevel).accepts(spec.with("batchSize", 9)).rejects(spec, spec.with("batchSize", 10));
    }
}
