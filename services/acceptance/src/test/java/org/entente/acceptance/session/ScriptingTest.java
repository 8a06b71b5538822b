package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.acceptance.session.Fixtures.SPEC;
import static org.entente.acceptance.session.Fixtures.federation;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.state;
import static org.entente.acceptance.session.Fixtures.uploadGuarded;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What spares a script work: a request that waits, and a single value in place of a list. */
class ScriptingTest {
    private final TestFederation sites = federation(2);
    private final Api site = sites.api(0);

    @Test
    void aWaitingRequestIsAnsweredWhenTheSessionEndsOrItsTimeIsUp() {
        String route = "/sessions/" + sites.propose(uploadGuarded(sites), SPEC);
        var waiting = CompletableFuture.supplyAsync(
                () -> site.get(route + "?wait=3600").ok());

        assertThat(state(site.get(route + "?wait=1").ok())).isEqualTo("PROPOSED");
        assertThat(waiting).isNotDone();
        site.post(route + "/cancel").ok();

        assertThat(state(waiting.join())).isEqualTo("CANCELLED");
        assertThat(state(site.get(route + "?wait=3600").ok())).isEqualTo("CANCELLED");
        for (String wait : List.of("-1", "3601", "soon", "99999999999999999999")) {
            assertThat(site.get(route + "?wait=" + wait).problem(ProblemType.INVALID_REQUEST))
                    .contains("0 to 3600");
        }
    }

    @Test
    void aSingleValueStandsForAListOfOne() throws IOException {
        String dataset = sites.upload(files(2));
        assertThat(send("PUT", "/datasets/" + dataset + "/policy", "{\"algorithms\": \"auto\"}")
                        .at("/own/algorithms"))
                .hasToString("[\"auto\"]");

        JsonNode session = send("POST", "/sessions", """
                {"dataset": "%s", "label": "sick", "members": "site-a", "exclude": "ward", "positiveLabels": "ill"}""".formatted(dataset));
        assertThat(session.at("/spec/exclude")).hasToString("[\"ward\"]");

        String model = site.get("/sessions/" + session.path("id").asString() + "?wait=120")
                .ok()
                .at("/result/model")
                .asString();
        String predict = "/models/" + model + "/predict";
        assertThat(send("POST", predict, "{\"rows\": {\"age\": 80, \"dose\": 1}}"))
                .isEqualTo(site.post(predict, "{\"rows\": [{\"age\": 80, \"dose\": 1}]}")
                        .ok());
    }

    /** The document names only lists, so these requests bypass the client that holds each one to it. */
    private JsonNode send(String method, String path, String json) throws IOException {
        var call = (HttpURLConnection)
                URI.create(site.url() + site.prefix() + path).toURL().openConnection();
        call.setRequestMethod(method);
        site.headers().forEach(call::setRequestProperty);
        call.setRequestProperty("Accept", "application/json");
        call.setDoOutput(true);
        call.getOutputStream().write(json.getBytes(StandardCharsets.UTF_8));
        assertThat(call.getResponseCode()).as(json).isBetween(200, 201);
        try (var answer = call.getInputStream()) {
            return JsonMapper.shared().readTree(answer);
        }
    }
}
