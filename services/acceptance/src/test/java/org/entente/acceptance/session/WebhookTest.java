package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.entente.acceptance.session.Fixtures.SPEC;
import static org.entente.acceptance.session.Fixtures.awaitState;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.state;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@Tag("slow")
class WebhookTest {
    private final Queue<JsonNode> delivered = new ConcurrentLinkedQueue<>();
    private final AtomicInteger failed = new AtomicInteger();
    private volatile boolean down;
    private HttpServer receiver;

    @TempDir
    Path folder;

    @BeforeEach
    void startReceiver() throws IOException {
        receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/hook", exchange -> {
            JsonNode notice = JsonMapper.shared().readTree(exchange.getRequestBody());
            boolean failing = down;
            if (failing) {
                failed.incrementAndGet();
            } else {
                delivered.add(notice);
            }
            exchange.sendResponseHeaders(failing ? 503 : 202, -1);
            exchange.close();
        });
        receiver.start();
    }

    @AfterEach
    void stopReceiver() {
        receiver.stop(0);
    }

    @Test
    void eachOccasionIsToldOnceInOrderThroughAnOutageAndARestart() {
        String[] properties = {
            "entente.notify.webhook=http://127.0.0.1:" + receiver.getAddress().getPort() + "/hook",
            "entente.policy.steward-approval=true"
        };
        var told = LocalParticipant.start("told", folder.resolve("told"), properties);
        var other = LocalParticipant.start("other", folder.resolve("other"));
        try {
            told.meet(List.of(other));
            var sites = new TestFederation(List.of(told, other));
            String dataset = sites.upload(files(2));

            down = true;
            String first = sites.propose(dataset, "{\"label\": \"sick\", \"positiveLabels\": [\"<!channel>\"]}");
            await().atMost(Api.PATIENCE).until(() -> failed.get() >= 2);
            told = told.restart(told.peerPortProperty());
            sites = new TestFederation(List.of(told, other));
            assertThat(state(sites.api(0).get("/sessions/" + first).ok())).isEqualTo("PROPOSED");
            down = false;
            sites.api(0).post("/sessions/" + first + "/approve").ok();
            assertThat(awaitState(sites.api(0), first, "FAILED")
                            .at("/error/detail")
                            .asString())
                    .contains("ill, well");

            // The other site's standing approval of the proposer needs nobody, and so is no occasion.
            String second = sites.api(1)
                    .post("/sessions", Map.of("dataset", dataset, "label", "sick", "members", sites.names()))
                    .ok()
                    .path("id")
                    .asString();
            awaitState(sites.api(0), second, "SUCCEEDED");

            String third = sites.propose(dataset, SPEC);
            sites.api(0)
                    .awaitUntil(
                            "/sessions/" + third,
                            session -> session.at("/members/1/approved").asBoolean());
            other.close();
            sites.api(0).post("/sessions/" + third + "/approve").ok();
            awaitState(sites.api(0), third, "WAITING");
            sites.api(0)
                    .post("/sessions/" + third + "/cancel", Map.of("reason", "<!channel>"))
                    .ok();

            await().atMost(Api.PATIENCE).until(() -> delivered.size() >= 6);
            assertThat(delivered)
                    .map(notice -> notice.path("session").asString() + " "
                            + notice.path("event").asString() + " " + state(notice))
                    .containsExactly(
                            first + " approval-awaited PROPOSED",
                            first + " ended FAILED",
                            second + " ended SUCCEEDED",
                            third + " approval-awaited PROPOSED",
                            third + " waiting WAITING",
                            third + " ended CANCELLED");
            assertThat(delivered).allSatisfy(notice -> {
                assertThat(notice.path("text").asString())
                        .contains(notice.path("session").asString());
                assertThat(notice.toString()).doesNotContain("<!channel>", "sick", "well", dataset);
            });
        } finally {
            told.close();
            other.close();
        }
    }
}
