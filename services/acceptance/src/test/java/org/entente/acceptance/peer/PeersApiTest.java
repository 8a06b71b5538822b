package org.entente.acceptance.peer;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Reply;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.Release;
import org.entente.participant.peer.trust.Card;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class PeersApiTest extends WithSites {
    private final TestFederation federation = TestFederation.shared(1);
    private final Api api = federation.api(0);

    @Test
    void aCardIsTrustedCheckedMovedAndDeletedWithoutARestart() {
        Site other = start("St. Mary <east>");
        JsonNode own = api.get("/identity").ok();

        Reply created = api.post("/peers", other.card());
        created.expect(201);
        String path = created.header("Location").substring("/api/v1".length());
        JsonNode refused = api.get(path).ok();
        assertThat(refused.at("/check/outcome").asString()).isEqualTo("NOT_TRUSTED_BY_PEER");
        assertThat(refused.path("link").asString()).isEqualTo("REFUSED");

        other.trust(new Card(text(own, "name"), text(own, "url"), text(own, "fingerprint")));
        assertThat(api.get(path).ok().at("/check/reachable").asBoolean()).isTrue();
        assertThat(api.get(path).ok().at("/check/version").asString()).isEqualTo(Release.version());
        assertThat(api.get("/peers").ok().findValuesAsString("name")).contains(other.name);

        assertThat(api.post("/peers", other.cardAt(null)).ok().path("url").isString())
                .isFalse();
        api.post("/peers", new Card(other.name, null, "0".repeat(64))).problem(ProblemType.ALREADY_EXISTS);
        api.post("/peers", new Card("twin", null, other.card().fingerprint())).problem(ProblemType.ALREADY_EXISTS);

        api.delete(path).expect(204);
        api.get(path).problem(ProblemType.NOT_FOUND);
        assertThat(api.get("/audit?pageSize=1000").ok().findValuesAsString("action"))
                .contains("peer.trust", "peer.remove");
    }

    @Test
    void aBadCardIsRefusedWithTheFieldAtFault() {
        String key = "a".repeat(64);
        Map.of(
                        Map.of("fingerprint", key), "name",
                        Map.of("name", "a/b", "fingerprint", key), "name",
                        Map.of("name", "a\nb", "fingerprint", key), "name",
                        Map.of("name", "x", "fingerprint", "abc"), "fingerprint",
                        Map.of("name", "x", "url", "http://127.0.0.1:1", "fingerprint", key), "url",
                        Map.of("name", "x", "url", "https://127.0.0.1:1/api/v1", "fingerprint", key), "url")
                .forEach((card, field) -> assertThat(api.post("/peers", card).problem(ProblemType.INVALID_REQUEST))
                        .contains(field));
        assertThat(api.post("/peers", api.get("/identity").ok()).problem(ProblemType.INVALID_REQUEST))
                .contains("own name or key");
    }

    @Test
    void aTrustedPeerReachesNothingOfTheOperatorApiEvenWithTheAdminToken() throws Exception {
        ForeignKey key = ForeignKey.generate();
        api.post("/peers", key.card("curious", null)).expect(201);
        int port = URI.create(text(api.get("/identity").ok(), "url")).getPort();

        try (var call = new ScriptedCall(port, key)) {
            call.get("/peer/v1/hello", "Entente-Release: 7.1.0").expect(200);
            assertThat(api.get("/peers/curious").ok().at("/check/version").asString())
                    .isEqualTo("7.1.0");
            call.get("/peer/v1/hello").expect(200);
            assertThat(api.get("/peers/curious").ok().at("/check/version").asString())
                    .isEqualTo("0.1.0");
            String token = "Authorization: Bearer " + federation.participant(0).token();
            for (String path : List.of(
                    "/",
                    "/api/v1/identity",
                    "/api/v1/datasets",
                    "/actuator/health",
                    "/v3/api-docs",
                    "/peer/v1/../../api/v1/peers")) {
                call.get(path, token).problem(ProblemType.NOT_FOUND);
            }
            assertThat(api.atRoot().get("/actuator/prometheus").text())
                    .contains(
                            "entente_peer_up{peer=\"curious\"} 1",
                            "entente_peer_bytes_total{direction=\"sent\",peer=\"curious\"}",
                            "entente_peer_messages_total{direction=\"received\",peer=\"curious\"}",
                            "entente_peer_retries_total{peer=\"curious\"}");
        } finally {
            api.delete("/peers/curious").expect(204);
        }
    }

    private static String text(JsonNode object, String field) {
        return object.path(field).asString();
    }
}
