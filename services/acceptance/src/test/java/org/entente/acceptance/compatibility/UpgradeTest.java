package org.entente.acceptance.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.entente.acceptance.support.Api;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.demo.OperatorClient;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Release 1 is killed in the middle of training, and today's code takes over its data folder. */
@AgainstReleaseOne
class UpgradeTest {
    /** With these, training goes on for seconds after the first checkpoint. */
    private static final int ROWS = 20_000;

    private static final String SPEC = "\"tolerance\": 1e-6, \"holdout\": 0.1";

    @ParameterizedTest(name = "the other site upgrades too: {0}")
    @ValueSource(booleans = {false, true})
    void aSessionInMidRunFinishesAfterTheUpgrade(boolean bothUpgrade, @TempDir Path folder) throws IOException {
        try (var east = ReleaseOneProcess.start("east", folder);
                var west = ReleaseOneProcess.start("west", folder)) {
            var before = new SitePair(east.awaitReady(), west.awaitReady());
            before.exchangeCards();
            before.upload(ROWS);
            JsonNode undisturbed = before.awaitOneModel(SitePair.propose(before.east(), SPEC));
            String eastPort = peerPortProperty(before.east());
            String westPort = peerPortProperty(before.west());

            String session = SitePair.propose(before.east(), SPEC);
            awaitCheckpoint(east, session);
            awaitCheckpoint(west, session);
            east.kill();
            assertThat(before.west().get("/sessions/" + session).hasNonNull("result"))
                    .as("The session ended before the kill, so it shows nothing.")
                    .isFalse();
            if (bothUpgrade) {
                west.kill();
            }

            try (var newEast = LocalParticipant.start("east", east.dataFolder(), eastPort);
                    var newWest = bothUpgrade ? LocalParticipant.start("west", west.dataFolder(), westPort) : null) {
                var after = new SitePair(newEast.client(), bothUpgrade ? newWest.client() : before.west());
                JsonNode resumed = after.awaitOneModel(session);

                assertThat(resumed.path("objective").asDouble())
                        .isCloseTo(undisturbed.path("objective").asDouble(), withinPercentage(0.001));
                Api upgraded = Api.of(newEast.url(), before.east().token());
                upgraded.get("/models/" + undisturbed.path("model").asString()).ok();
                assertThat(upgraded.get("/audit/verification").ok().path("findings"))
                        .isEmpty();
            }
        }
    }

    private static String peerPortProperty(OperatorClient site) {
        return "entente.peer.port="
                + URI.create(site.get("/identity").path("url").asString()).getPort();
    }

    /** Two, since the newer may still be half written. */
    private static void awaitCheckpoint(ReleaseOneProcess site, String session) {
        File checkpoints = site.dataFolder()
                .resolve("sessions/" + session + "/checkpoints")
                .toFile();
        await().atMost(Api.PATIENCE).pollInterval(Duration.ofMillis(2)).until(() -> {
            String[] files = checkpoints.list();
            return files != null && files.length >= 2;
        });
    }
}
