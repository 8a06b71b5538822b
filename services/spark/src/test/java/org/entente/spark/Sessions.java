package org.entente.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;
import org.entente.participant.demo.OperatorClient;
import tools.jackson.databind.JsonNode;

/** What the tests and the benchmark ask of a participant's API. */
final class Sessions {

    static final String EVERYONE = "?autoApprove=bank,north,south";

    private Sessions() {}

    static JsonNode putLake(OperatorClient site, String dataset, String format) {
        return site.put(
                "/datasets/" + dataset + "/lake" + EVERYONE, Map.of("lake", "main", "path", dataset, "format", format));
    }

    /** {@code fields} is the inside of a JSON object, with single quotes. */
    static String propose(OperatorClient site, String dataset, String members, String fields) {
        String spec =
                "{'dataset': '%s', 'members': ['%s'], %s}".formatted(dataset, members.replace(",", "', '"), fields);
        return site.post("/sessions", spec.replace('\'', '"')).path("id").asString();
    }

    static JsonNode until(OperatorClient site, String session, Predicate<JsonNode> wanted) {
        return await().atMost(Duration.ofHours(1))
                .pollInterval(Duration.ofMillis(100))
                .ignoreExceptionsInstanceOf(OperatorClient.Refused.class)
                .until(() -> site.get("/sessions/" + session), now -> wanted.test(now) || OperatorClient.hasEnded(now));
    }

    static JsonNode ended(OperatorClient site, String session) {
        return until(site, session, now -> false);
    }

    static JsonNode succeeded(OperatorClient site, String session) {
        JsonNode ended = ended(site, session);
        assertThat(state(ended)).as(ended::toString).isEqualTo("SUCCEEDED");
        return ended;
    }

    static int delete(OperatorClient site, String path) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create(site.url() + "/api/v1" + path))
                .header("Authorization", "Bearer " + site.token())
                .DELETE()
                .build();
        return HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    static String state(JsonNode session) {
        return session.path("state").asString();
    }

    static JsonNode model(OperatorClient site, JsonNode session) {
        return site.get("/models/" + session.at("/result/model").asString());
    }
}
