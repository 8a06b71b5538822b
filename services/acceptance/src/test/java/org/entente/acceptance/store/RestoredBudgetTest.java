package org.entente.acceptance.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.entente.acceptance.support.Run.succeed;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.policy.Ledger;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class RestoredBudgetTest {
    private static final String ROWS = "x,y\n" + "1,no\n2,no\n8,yes\n9,yes\n".repeat(6);
    private static final String SPENT = "/policy/spent-since-backup";
    private static final String PRIVATE = """
            {"label": "y", "maxRounds": 2, "privacy": {"epsilon": 4, "delta": 1e-6,
             "classes": ["no", "yes"], "columns": [{"name": "x", "min": 0, "max": 10}]}}""";

    @TempDir
    Path folder;

    @Test
    void aRestoredSiteKeepsItsNameAndSpendsNothingUntilItIsToldWhatWasSpent() {
        Path file = folder.resolve("site.zip");
        Instant start = Instant.now().minusSeconds(1);
        UUID unfinished = UUID.randomUUID();
        try (var site = LocalParticipant.start("saved", folder.resolve("saved"));
                var peer =
                        LocalParticipant.start("peer", folder.resolve("peer"), "entente.policy.epsilon-budget=100")) {
            site.meet(List.of(peer));
            var before = new TestFederation(List.of(peer, site));
            String dataset = before.upload(List.of(ROWS, ROWS));
            site.bean(Ledger.class).meter("other", unfinished).charge(1, 1e-6);
            succeed("backup", file, "--entente.data-dir", site.folder());
            before.train(dataset, PRIVATE);
            String port = site.peerPortProperty();
            site.context().close();
            succeed("restore", file, "--entente.data-dir", folder.resolve("restored"));

            try (var restored = LocalParticipant.start("saved", folder.resolve("restored"), port, "entente.name=")) {
                var after = new TestFederation(List.of(peer, restored));
                Api api = Api.of(restored);
                String ledger = "/datasets/" + dataset + "/ledger";
                assertThat(restored.card().path("name").asString()).isEqualTo("saved");
                assertThat(Instant.parse(
                                api.get(ledger).ok().path("unknownSince").asString()))
                        .isBetween(start, Instant.now());
                assertThat(errorOf(after, dataset)).contains("saved was restored from a backup");
                assertThatThrownBy(() -> restored.bean(Ledger.class)
                                .meter("other", unfinished)
                                .charge(1, 1e-6))
                        .hasMessageContaining("restored from a backup");

                api.put(SPENT, spent(dataset, -4)).problem(ProblemType.INVALID_REQUEST);
                api.put(SPENT, spent(dataset, 4)).expect(204);

                api.put(SPENT, spent(dataset, 4)).problem(ProblemType.CONFLICT);
                JsonNode mended = api.get(ledger).ok();
                assertThat(mended.hasNonNull("unknownSince")).isFalse();
                assertThat(mended.at("/remaining/epsilon").asDouble()).isEqualTo(6);
                after.train(dataset, PRIVATE);
                assertThat(errorOf(after, dataset)).contains("epsilon 2.0");
            }
        }
    }

    private static Object spent(String dataset, double epsilon) {
        return Map.of("datasets", Map.of(dataset, Map.of("epsilon", epsilon, "delta", 1e-6)));
    }

    private static String errorOf(TestFederation sites, String dataset) {
        return sites.awaitEnd(sites.propose(dataset, PRIVATE))
                .get(0)
                .at("/error/detail")
                .asString();
    }
}
