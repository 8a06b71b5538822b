package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.entente.acceptance.session.Fixtures.federation;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.objective;
import static org.entente.acceptance.session.Fixtures.rows;
import static org.entente.acceptance.session.Fixtures.state;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.OperatorClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class OnlineTest {
    private final TestFederation sites = federation(3);

    @ParameterizedTest
    @ValueSource(strings = {"auto", "mom-dsvm"})
    void followsRowsThatComeAndGoInFewerRoundsThanTrainingAfresh(String algorithm) {
        String dataset = sites.upload(List.of(rows(0, 400), rows(1, 400), rows(2, 400)));
        String batches = "/datasets/" + dataset + "/rows";
        String early = sites.api(2).post(batches, rows(7, 10)).ok().path("id").asString();
        String spec = "{\"label\": \"sick\", \"algorithm\": \"" + algorithm + "\", \"online\": %s}";
        String id = sites.propose(dataset, spec.replace("%s", "true"));
        JsonNode first = awaitModelAfter(id, 0);

        sites.api(1).post(batches, rows(8, 12)).ok();
        JsonNode second = awaitModelAfter(id, first.at("/result/version").asInt());
        sites.api(2).delete(batches + "/" + early).ok();
        JsonNode third = awaitModelAfter(id, second.at("/result/version").asInt());

        JsonNode afresh = sites.train(dataset, spec.replace("%s", "false"));
        assertThat(objective(third)).isCloseTo(objective(afresh), within(objective(afresh) * 1e-3));
        assertThat(third.at("/result/rounds").asInt())
                .isLessThan(afresh.at("/result/rounds").asInt());
        assertThat(state(third)).isEqualTo("RUNNING");
        assertThat(sites.api(1).get("/models?session=" + id).ok().path("items")).hasSize(3);
        assertThat(sites.api(0).post("/sessions/" + id + "/cancel").ok().path("result"))
                .isEqualTo(third.path("result"));
    }

    @Test
    void anIdleSessionSendsNothing() {
        String id = sites.propose(sites.upload(files(3)), "{\"label\": \"sick\", \"online\": true}");
        awaitModelAfter(id, 0);
        var last = new AtomicReference<JsonNode>();

        // A session that is not idle probes its members after two seconds of silence.
        await().during(Duration.ofSeconds(3)).atMost(Duration.ofSeconds(30)).until(() -> {
            JsonNode traffic = sites.api(0).get("/sessions/" + id).ok().path("traffic");
            return traffic.equals(last.getAndSet(traffic));
        });

        sites.api(0).post("/sessions/" + id + "/cancel").ok();
    }

    /** Waits at every site, which must all have the same model. */
    private JsonNode awaitModelAfter(String id, int version) {
        List<JsonNode> sessions = IntStream.range(0, 3)
                .mapToObj(site -> sites.api(site)
                        .awaitUntil(
                                "/sessions/" + id,
                                now -> now.at("/result/version").asInt(0) > version || OperatorClient.hasEnded(now)))
                .toList();
        assertThat(sessions).extracting(Fixtures::state).as(sessions::toString).containsOnly("RUNNING");
        assertThat(sessions)
                .extracting(session -> session.path("result"))
                .containsOnly(sessions.get(0).path("result"));
        return sessions.get(0);
    }
}
