package org.entente.benchmark.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.plan.Plan;
import org.entente.federation.plan.Trained;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Status.State;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.TopologySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
    private static final long FOR_EVER = Duration.ofDays(1).toMillis();
    private static final Duration LONG_ENOUGH = Duration.ofMinutes(2);

    @Test
    void threeHundredSeedsEndInOneStateWithOneModelAndAnHonestGap() {
        List<SeedVerdict> verdicts = LongStream.rangeClosed(1, 300)
                .parallel()
                .mapToObj(SeedVerdict::of)
                .toList();

        assertThat(verdicts).filteredOn(it -> it.state() == State.SUCCEEDED).hasSizeGreaterThan(200);
        assertThat(verdicts).filteredOn(it -> it.crashes() > 0).hasSizeGreaterThan(100);
        assertThat(verdicts).anyMatch(it -> it.lostMembers() > 0);
        assertThat(verdicts).filteredOn(it -> it.protocol() == 2).hasSizeGreaterThan(100);
        assertThat(verdicts)
                .filteredOn(it -> it.protocol() == 1 && it.lateUpgrades() > 0)
                .hasSizeGreaterThan(30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"logistic", "linear", "poisson", "cox"})
    void aRegressionEndsWithThePooledEstimatesThroughCrashes(String analysis) {
        List<SeedVerdict> verdicts = LongStream.rangeClosed(1, 4)
                .parallel()
                .mapToObj(seed -> SeedVerdict.of(seed, analysis))
                .toList();

        assertThat(verdicts).anyMatch(it -> it.state() == State.SUCCEEDED && it.crashes() > 0);
    }

    @Test
    void theOnlyOldMemberUpgradesInMidSessionAndTheVersionStays() {
        Simulation simulation = counting(spec(3));
        SimulatedSite old = simulation.sites().get(2);
        old.speakFirstVersionOnly();
        simulation.clock().after(2000, () -> old.upgrade(500));
        simulation.run();

        assertThat(states(simulation)).containsOnly(State.SUCCEEDED);
        assertThat(old.status().epoch()).isGreaterThan(1);
        assertThat(simulation.sites()).flatMap(SimulatedSite::computedIn).containsOnly(1);
    }

    @Test
    void theOnlyOldMemberIsLostAndTheVersionStays() {
        Simulation simulation = isolatingMidway(impatient(3), "m2");
        simulation.sites().get(2).speakFirstVersionOnly();
        simulation.clock().after(3000, () -> simulation.sites().subList(0, 2).forEach(site -> site.crash(100)));
        simulation.runFor(LONG_ENOUGH);

        assertThat(states(simulation)).containsExactly(State.SUCCEEDED, State.SUCCEEDED, State.WAITING);
        assertThat(simulation.sites()).flatMap(SimulatedSite::computedIn).containsOnly(1);
    }

    @Test
    void aSeedReplays() {
        assertThat(SeedVerdict.of(5)).isEqualTo(SeedVerdict.of(5));
    }

    @Test
    void theDetectorNoticesAMaskThatComesBack() {
        MaskReuseDetector watch = new MaskReuseDetector();
        byte[] payload = new byte[32];
        payload[0] = 1;
        watch.sent(sumFrame(1, payload));
        assertThatThrownBy(() -> watch.sent(sumFrame(2, payload))).hasMessageContaining("uses a mask again");
    }

    @Test
    void aHundredMembersTrainThePooledModel() {
        SessionSpec spec = spec(100).with("label", "y").with("scaling", "none");
        Random random = new Random(1);
        List<LabelledPoints> rows = spec.members().stream()
                .map(member -> LabelledPoints.draw(12, random))
                .toList();
        Simulation simulation = new Simulation(
                spec.terms(),
                1,
                (site, seat) -> Plan.run(
                                spec, seat, new MemorySite(rows.get(seat.self()).table()))
                        .map(Trained::toBytes));
        simulation.run();

        List<Trained> results = simulation.sites().stream()
                .map(site -> Trained.fromBytes(site.published().lastEntry().getValue()))
                .toList();
        double optimum = LabelledPoints.join(rows).pooled().optimum(1);
        assertThat(results)
                .map(it -> it.model().sha256())
                .containsOnly(results.get(0).model().sha256());
        assertThat(results.get(0).objective()).isBetween(optimum * (1 - 1e-6), optimum * 1.001);
    }

    @Test
    void aLostMemberIsNamedWhileTheSessionWaits() {
        Simulation simulation = isolatingMidway(spec(3), "m2");
        simulation.runFor(LONG_ENOUGH);

        Status status = simulation.sites().get(0).status();
        assertThat(status.state()).isEqualTo(State.WAITING);
        assertThat(status.waitingFor()).containsExactly(new Status.Wait("m2", "No route"));
    }

    @Test
    void afterTheWaitLimitTheSessionFailsAndNamesIt() {
        Simulation simulation = isolatingMidway(spec(3).with("waitLimit", "PT30S"), "m2");
        simulation.runFor(LONG_ENOUGH);

        assertThat(simulation.sites().get(1).status().ending().detail()).contains("waited PT30S for m2 (No route)");
    }

    @Test
    void aMajorityGoesOnAfterOneWaitAndTheMinorityDoesNot() {
        Simulation simulation = isolatingMidway(impatient(5), "m3", "m4");
        simulation.runFor(LONG_ENOUGH);

        assertThat(states(simulation))
                .containsExactly(State.SUCCEEDED, State.SUCCEEDED, State.SUCCEEDED, State.WAITING, State.WAITING);
        assertThat(simulation.sites().get(0).status().roster()).containsExactly("m0", "m1", "m2");
        assertThat(simulation.sites().get(0).published().lastEntry().getValue()).containsExactly(3);
    }

    @Test
    void halfIsNotEnough() {
        Simulation simulation = isolatingMidway(impatient(4), "m2", "m3");
        simulation.runFor(LONG_ENOUGH);

        assertThat(states(simulation)).containsOnly(State.WAITING);
    }

    @Test
    void aMajorityDoesNotGoOnBelowOneSitesPolicy() {
        Simulation simulation = isolatingMidway(impatient(4), "m3");
        simulation.sites().get(1).demandMembers(4);
        simulation.runFor(LONG_ENOUGH);

        assertThat(states(simulation)).containsOnly(State.WAITING);
    }

    @Test
    void aLinkThatDiesIsRoutedAround() {
        Simulation simulation = counting(spec(4));
        simulation.clock().after(2000, () -> {
            for (String[] ends : new String[][] {{"m0", "m1"}, {"m0", "m2"}, {"m1", "m3"}}) {
                sever(simulation, ends[0], ends[1]);
            }
        });
        simulation.runFor(LONG_ENOUGH);

        assertThat(states(simulation)).containsOnly(State.SUCCEEDED);
        assertThat(simulation.sites().get(0).status().graph().diameter()).isEqualTo(3);
    }

    @Test
    void anUntrustedMemberFailsTheSessionEverywhere() {
        Simulation simulation = counting(spec(3));
        simulation.sites().get(1).distrust("m2");
        simulation.run();

        assertThat(simulation.sites())
                .allSatisfy(site ->
                        assertThat(site.status().ending().detail()).startsWith("m1 does not trust the member m2"));
    }

    @Test
    void aDisconnectedTopologyFailsTheSessionEverywhere() {
        var topology = new TopologySpec(TopologySpec.Shape.CUSTOM, List.of(List.of("m0", "m1")), null);
        Simulation simulation = counting(spec(3).with("topology", topology));
        simulation.run();

        assertThat(simulation.sites()).allSatisfy(site -> {
            assertThat(site.status().ending().cause()).isEqualTo(Cause.DISCONNECTED_TOPOLOGY);
            assertThat(site.status().ending().detail()).contains("no path leads from m0 to m2");
        });
    }

    private static SessionSpec spec(int members) {
        return SessionSpec.of(
                "points", IntStream.range(0, members).mapToObj(i -> "m" + i).toList());
    }

    private static SessionSpec impatient(int members) {
        return spec(members).with("onMemberLoss", "continue").with("waitLimit", "PT20S");
    }

    /** The members count themselves 200 times, which takes some ten seconds of simulated time. */
    private static Simulation counting(SessionSpec spec) {
        return new Simulation(spec.terms(), 1, (site, seat) -> {
            int[] counts = {0};
            return Flow.repeatWhile(() -> counts[0]++ < 200, () -> Flow.sum(Topic.TRAINING, 1))
                    .then(done -> Flow.sum(Topic.TRAINING, 1))
                    .map(total -> new byte[] {(byte) total[0]});
        });
    }

    private static Simulation isolatingMidway(SessionSpec spec, String... side) {
        Simulation simulation = counting(spec);
        List<String> rest = spec.members().stream()
                .filter(member -> !List.of(side).contains(member))
                .toList();
        for (String one : side) {
            simulation.clock().after(2000, () -> rest.forEach(other -> sever(simulation, one, other)));
        }
        return simulation;
    }

    private static void sever(Simulation simulation, String one, String other) {
        simulation.network().partition(one, other, FOR_EVER);
        simulation.network().partition(other, one, FOR_EVER);
    }

    private static List<State> states(Simulation simulation) {
        return simulation.sites().stream().map(site -> site.status().state()).toList();
    }

    private static Frame sumFrame(int epoch, byte[] payload) {
        return new Frame(
                new Frame.Key(Simulation.SESSION, "m0", Frame.Kind.UP, epoch, 0), Topic.TRAINING, 0, 1, payload);
    }
}
