package org.entente.benchmark.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.entente.benchmark.rig.FaultProxy;
import org.entente.benchmark.rig.Rig;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The short form of the crash and outage runs, on real processes. */
class OrdealTest {
    private static Rig rig;
    private static Ordeal ordeal;

    @BeforeAll
    static void start() throws Exception {
        rig = Ordeal.rig(3);
        ordeal = new Ordeal(rig, 1);
    }

    @AfterAll
    static void stop() throws Exception {
        rig.close();
    }

    @Test
    void aSessionOutlivesTheKillOfOneMember() throws Exception {
        assertReachesTheOptimum(ordeal.crash("auto"));
    }

    @Test
    void aSessionOutlivesTheKillOfAllMembers() throws Exception {
        assertReachesTheOptimum(ordeal.crashAll("auto"));
    }

    @ParameterizedTest
    @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void aSessionOutlivesAnOutage(FaultProxy.Fault fault) throws Exception {
        assertReachesTheOptimum(ordeal.outage("auto", fault, Duration.ofSeconds(2)));
    }

    private static void assertReachesTheOptimum(Ordeal.Outcome outcome) {
        assertThat(outcome.distance()).isBetween(-1e-6, Trial.TOLERANCE);
    }
}
