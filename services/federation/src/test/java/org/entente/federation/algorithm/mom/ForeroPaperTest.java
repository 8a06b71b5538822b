package org.entente.federation.algorithm.mom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.algorithm.Task;
import org.entente.federation.algorithm.neighbour.Run;
import org.entente.federation.algorithm.neighbour.Sites;
import org.entente.federation.algorithm.neighbour.Trial;
import org.entente.federation.flow.Seat;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForeroPaperTest {
    private static final Sites SITES = Sites.gaussians(6, 20, 1, 3);

    private static Trial trial(Sites sites) {
        return new Trial(new MomDsvm(new Random(1)), sites);
    }

    /** A line of nodes, to be taken through their rounds by hand. */
    private record Line(Lockstep lockstep, List<Run<?>> runs) {
        static Line of(String spec) {
            Lockstep lockstep = new Lockstep(Graph.line(SITES.size()), 1);
            return new Line(
                    lockstep,
                    lockstep.run(seat -> new MomDsvm(new Random(seat.self()))
                            .open(Task.of(seat, SessionSpec.fromJson(spec), List.of(SITES.problem(seat.self())), 120))
                            .<Run<?>>map(run -> run)));
        }

        void step(int rounds) {
            IntStream.range(0, rounds)
                    .forEach(t -> lockstep.run(seat -> runs.get(seat.self()).step()));
        }

        double[] estimate(int node) {
            return runs.get(node).nodes().get(0).estimate();
        }

        List<Boolean> flags() {
            return runs.stream().map(run -> run.nodes().get(0).wantsReview()).toList();
        }
    }

    @Test
    void proposition1EveryNodeConvergesToTheCentralisedClassifier() {
        Line line = Line.of("{\"eta\": 10, \"tolerance\": 1e-7}");
        line.step(3000);

        for (int node = 0; node < SITES.size(); node++) {
            assertThat(line.estimate(node)).containsExactly(SITES.libsvm(1), within(1e-3));
        }
    }

    @Test
    void section3AllNodesRaiseTheStopFlagTogetherOnceCostsStandStill() {
        Line line = Line.of("{\"eta\": 10}");
        List<Integer> raised = new ArrayList<>();
        for (int round = 1; round <= 300; round++) {
            line.step(1);
            assertThat(line.flags()).containsOnly(line.flags().get(0));
            if (line.flags().get(0)) {
                raised.add(round);
            }
        }

        assertThat(raised)
                .isNotEmpty()
                .allMatch(round -> round > 20 && round % Graph.line(6).diameter() == 0);
    }

    @Test
    void remark1MessagesDoNotGrowWithTheRows() {
        Trial trial = trial(Sites.gaussians(3, 500, 1, 1)).with("maxRounds", 5);
        trial.run();

        int vectorAndFlag = 2 * Integer.BYTES + 3 * Double.BYTES + 1;
        assertThat(trial.sent()).hasSize(5 * 6).allMatch(sent -> sent.bytes().length == vectorAndFlag);
    }

    @ParameterizedTest
    @CsvSource({"heart, yes", "wdbc, M", "spam, 1"})
    void section31AfterRowsComeAndGoTheOnlineRunBeatsAFreshOne(String name, String positive) {
        Sites all = Sites.read(name, positive);
        Trial before = trial(without(all, 0));
        before.run();
        Sites changed = without(all, 1);

        Solution fresh = trial(changed).run();
        Solution online = trial(changed)
                .from(member -> new Seat.Resume(before.solution(member).state(), false))
                .run();

        assertThat(online.stopReason()).isEqualTo(StopReason.TOLERANCE);
        assertThat(changed.objective(online.classifiers().get(0), 1))
                .isCloseTo(fresh.objective(), withinPercentage(0.1));
        assertThat(online.rounds()).isLessThan(fresh.rounds());
    }

    /** Each site without one of its twentieths. */
    private static Sites without(Sites sites, int part) {
        return new Sites(sites.rows().stream()
                .map(rows -> IntStream.range(0, rows.size())
                        .filter(i -> i % 20 != part)
                        .mapToObj(rows::get)
                        .toList())
                .toList());
    }

    @Test
    void section45TheNoiseIsLaplaceWithTheGivenDeviation() {
        double[] noise = new LaplaceNoise(2.0, new Random(1)).perturb(new double[100_000]);

        assertThat(Arrays.stream(noise).average().orElseThrow()).isCloseTo(0, within(0.03));
        assertThat(Arrays.stream(noise).map(e -> e * e).average().orElseThrow()).isCloseTo(4, withinPercentage(3));
        assertThat(Arrays.stream(noise).map(Math::abs).average().orElseThrow())
                .isCloseTo(Math.sqrt(2), withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sections45And46NoiseLeavesTheEstimatesAtABoundedDistance(boolean noisyLinks) {
        Line line = Line.of("{\"eta\": 10, \"noise\": 0.2, \"noisyLinks\": " + noisyLinks + "}");
        double[] pooled = SITES.libsvm(1);
        for (int stretch = 0; stretch < 3; stretch++) {
            double squares = 0;
            line.step(500);
            for (int round = 0; round < 200; round++) {
                line.step(1);
                squares += Math.pow(line.estimate(0)[0] - pooled[0], 2) / 200;
            }
            assertThat(Math.sqrt(squares)).isBetween(0.01, 0.4);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 16})
    void section46QuantizedVectorsAreShorterAndStillProveTheOptimum(int bits) {
        Trial trial = trial(Sites.heart()).with("quantizeBits", bits);
        Solution solution = trial.run();

        assertThat(solution.stopReason()).isEqualTo(StopReason.TOLERANCE);
        assertThat(solution.objective()).isCloseTo(Sites.HEART_OPTIMUM, withinPercentage(0.1));
        assertThat(trial.sent()).allMatch(sent -> sent.bytes().length <= 18 + 14 * bits / 8);
    }
}
