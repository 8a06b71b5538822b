package org.entente.federation.algorithm.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.neighbour.Sites;
import org.entente.federation.algorithm.neighbour.Trial;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.junit.jupiter.api.Test;

class LeeNedicPaperTest {

    /** The optimum with ½b² in the objective. On the rows ±y·(x, 1), LIBSVM's own bias is zero by symmetry. */
    private static double[] withRegularisedBias(Sites sites, double c) {
        List<double[]> mirrored = sites.pooled().stream()
                .flatMap(row -> Stream.of(1, -1).map(side -> {
                    double[] image = Arrays.copyOf(row, row.length + 1);
                    image[row.length - 1] = 1;
                    Arrays.setAll(image, k -> k == row.length ? side : side * row[row.length - 1] * image[k]);
                    return image;
                }))
                .toList();
        double[] v = new Sites(List.of(mirrored)).libsvm(c / 2);
        return Arrays.copyOf(v, v.length - 1);
    }

    private static double ownObjective(Sites sites, double[] v) {
        return sites.objective(v, 1) + v[v.length - 1] * v[v.length - 1] / 2;
    }

    @Test
    void proposition11TheHardMarginConvergesToTheWidestOne() {
        Sites sites = Sites.gaussians(4, 30, 3, 1);
        Solution solution = new Trial(new RandomProjection(), sites)
                .on(Trial.SWITCHING)
                .with("hardMargin", true)
                .run();

        assertThat(solution.converged()).isTrue();
        assertThat(solution.classifiers().get(0)).containsExactly(withRegularisedBias(sites, 1e4), within(0.005));
    }

    @Test
    void section2BTheSoftMarginReachesItsOwnOptimumOnFixedAndSwitchingGraphs() {
        Sites heart = Sites.heart();
        double optimum = ownObjective(heart, withRegularisedBias(heart, 1));

        for (Topology topology : List.of(Topology.fixed(Graph.line(4)), Trial.SWITCHING)) {
            Solution solution = new Trial(new RandomProjection(), heart)
                    .on(topology)
                    .with("maxRounds", 10_000)
                    .run();

            assertThat(solution.gap()).isNull();
            assertThat(ownObjective(heart, solution.classifiers().get(0))).isCloseTo(optimum, withinPercentage(1));
        }
    }

    @Test
    void aHardMarginOnClassesThatOverlapEndsWithThatReason() {
        Trial trial = new Trial(new RandomProjection(), Sites.gaussians(4, 50, 0.5, 1)).with("hardMargin", true);

        assertThatThrownBy(trial::run)
                .hasMessageContainingAll("cannot be separated", "hardMargin")
                .extracting("reason")
                .isEqualTo(SessionFailure.Cause.INFEASIBLE);
    }
}
