package org.entente.benchmark.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.entente.benchmark.rig.FaultProxy;
import org.entente.benchmark.rig.Rig;
import org.entente.benchmark.rig.SiteProcess;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.demo.OperatorClient;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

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

    @Test
    @Tag("slow")
    void aSummaryOutlivesTheKillOfOneMember() throws Exception {
        SessionSpec spec = SessionSpec.of("clouds", rig.names())
                .with("analysis", "summary")
                .with("label", "y");
        OperatorClient victim = rig.clients().get(1);
        JsonNode undisturbed = summaryAt(victim, rig.propose(1, spec));
        String session = rig.propose(1, spec);
        JsonNode now;
        do {
            Thread.sleep(10);
            now = victim.get("/sessions/" + session);
        } while (now.at("/traffic/messagesSent").asInt() < 20 && !OperatorClient.hasEnded(now));

        SiteProcess process = rig.processes().get(1);
        process.kill();
        process.startAgain();
        process.awaitReady();

        assertThat(summaryAt(rig.clients().get(1), session)).isEqualTo(undisturbed);
        assertThat(rig.clients()
                        .get(1)
                        .get("/sessions/" + session)
                        .path("epoch")
                        .asInt())
                .isGreaterThan(1);
    }

    private static JsonNode summaryAt(OperatorClient site, String session) throws InterruptedException {
        Instant deadline = Instant.now().plus(Duration.ofMinutes(3));
        while (!OperatorClient.hasEnded(site.get("/sessions/" + session))
                && Instant.now().isBefore(deadline)) {
            Thread.sleep(100);
        }
        return site.get("/sessions/" + session + "/summary");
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
