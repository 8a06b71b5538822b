package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.acceptance.session.Fixtures.SPEC;
import static org.entente.acceptance.session.Fixtures.awaitState;
import static org.entente.acceptance.session.Fixtures.federation;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.state;
import static org.entente.acceptance.session.Fixtures.texts;

import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class StewardApprovalTest {
    private final TestFederation sites = federation(2);
    private final Api proposer = sites.api(0);

    @Test
    void theProposersRowsStayUnusedUntilItsStewardApprovesThoughItIsApprovedInAdvance() {
        int before = awaiting();
        String id = proposeUnderTheRule();
        String route = "/sessions/" + id;

        proposer.awaitUntil(route, session -> session.at("/members/1/approved").asBoolean());
        JsonNode held = proposer.get(route + "?wait=1").ok();
        assertThat(state(held)).isEqualTo("PROPOSED");
        assertThat(held.at("/members/0/approved").asBoolean()).isFalse();
        assertThat(held.hasNonNull("dataset")).isFalse();
        assertThat(held.hasNonNull("protocol")).isFalse();
        assertThat(awaiting()).isEqualTo(before + 1);

        holder("analyst").post(route + "/approve").expect(403);
        holder("steward").post(route + "/approve").ok();

        JsonNode ended = sites.api(1).get(route + "?wait=120").ok();
        assertThat(state(ended)).isEqualTo("SUCCEEDED");
        assertThat(ended.path("protocol").asInt()).isEqualTo(2);
        assertThat(awaiting()).isEqualTo(before);
        assertThat(texts(
                        proposer.get("/audit?action=session.approve&subject=" + id)
                                .ok()
                                .path("items"),
                        "actor"))
                .singleElement()
                .asString()
                .startsWith("token:steward");
    }

    @Test
    void theProposersStewardMayReject() {
        String id = proposeUnderTheRule();

        holder("steward").post("/sessions/" + id + "/reject").ok();

        awaitState(sites.api(1), id, "REJECTED");
    }

    private String proposeUnderTheRule() {
        String dataset = sites.upload(files(2));
        proposer.put("/datasets/" + dataset + "/policy", Map.of("stewardApproval", true, "minProtocol", 2))
                .ok();
        return sites.propose(dataset, SPEC);
    }

    private int awaiting() {
        return proposer.get("/sessions/inbox").ok().path("awaitingApproval").asInt();
    }

    private Api holder(String role) {
        JsonNode token = proposer.post("/tokens", Map.of("name", TestFederation.unique(role), "roles", List.of(role)))
                .expect(201);
        return proposer.as(token.path("secret").asString());
    }
}
