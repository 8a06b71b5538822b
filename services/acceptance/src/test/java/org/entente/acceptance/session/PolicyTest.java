package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.acceptance.session.Fixtures.PRIVATE;
import static org.entente.acceptance.session.Fixtures.awaitError;
import static org.entente.acceptance.session.Fixtures.awaitState;
import static org.entente.acceptance.session.Fixtures.federation;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.rows;
import static org.entente.acceptance.session.Fixtures.texts;
import static org.entente.acceptance.session.Fixtures.uploadGuarded;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.policy.Ledger;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class PolicyTest {
    private final TestFederation sites = federation(3);

    @Test
    void aDatasetsPolicyCanOnlyTightenTheSites() {
        Api site = sites.api(0);
        String route = "/datasets/" + TestFederation.unique("strict") + "/policy";

        JsonNode set =
                site.put(route, Map.of("minRows", 50, "allowRowLevel", false)).ok();

        assertThat(set.at("/effective/minRows").asInt()).isEqualTo(50);
        assertThat(set.at("/effective/minLevelRows"))
                .isEqualTo(site.get("/policy").ok().path("minLevelRows"));
        assertThat(site.put(route, Map.of("minRows", 5)).problem(ProblemType.INVALID_REQUEST))
                .contains("min-rows");
        assertThat(site.put(route, Map.of("epsilonBudget", 99)).problem(ProblemType.INVALID_REQUEST))
                .contains("epsilonBudget");
        assertThat(site.put(route, Map.of("algorithms", List.of("magic"))).problem(ProblemType.INVALID_REQUEST))
                .contains("magic");
        assertThat(site.get(route).ok()).isEqualTo(set);
        assertThat(site.put(route, Map.of("algorithms", List.of("auto", "logistic")))
                        .ok()
                        .at("/effective/algorithms"))
                .extracting(JsonNode::asString)
                .containsExactlyInAnyOrder("auto", "logistic");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    {"allowRowLevel": false}    | allow-row-level
                    {"minMembers": 4}           | min-members
                    {"requirePrivacy": true}    | require-privacy
                    {"algorithms": ["auto"]}    | algorithms
                    """)
    void aProposerThatAsksForLaxerLimitsIsRefusedByEachSite(String rules, String rule) {
        for (int strict = 1; strict < 3; strict++) {
            String dataset = sites.upload(files(3));
            sites.api(strict).put("/datasets/" + dataset + "/policy", rules).ok();

            String id =
                    sites.propose(dataset, "{\"label\": \"sick\", \"algorithm\": \"subgradient\", \"batchSize\": 1}");

            assertThat(awaitError(sites, id, ProblemType.POLICY_REFUSAL))
                    .contains(sites.names().get(strict), rule);
            assertThat(texts(
                            sites.api(strict)
                                    .get("/sessions/" + id + "/disclosure")
                                    .ok()
                                    .path("sent"),
                            "topic"))
                    .isSubsetOf("AGREEMENT");
        }
    }

    @Test
    void aStewardReadsTheStatementAndCannotApproveAgainstThePolicy() {
        String dataset = uploadGuarded(sites);
        Api site = sites.api(1);
        site.put("/datasets/" + dataset + "/policy", Map.of("allowRowLevel", false))
                .ok();
        SessionSpec spec = SessionSpec.of(dataset, sites.names())
                .with("label", "sick")
                .with("algorithm", "subgradient")
                .with("batchSize", 1);
        assertThat(sites.api(0)
                        .post("/sessions/preview", spec.toJson())
                        .ok()
                        .path("rowLevel")
                        .asBoolean())
                .isTrue();
        assertThat(site.post("/sessions", spec.toJson()).problem(ProblemType.POLICY_REFUSAL))
                .contains("allow-row-level");
        String id = sites.propose(dataset, spec.toJson());
        awaitState(site, id, "PROPOSED");

        JsonNode disclosure = site.get("/sessions/" + id + "/disclosure").ok();

        assertThat(disclosure.at("/statement/rowLevel").asBoolean()).isTrue();
        assertThat(site.post("/sessions/" + id + "/approve").problem(ProblemType.POLICY_REFUSAL))
                .isEqualTo(disclosure.path("refusal").asString());
        assertThat(texts(site.get("/audit?subject=" + id).ok().path("items"), "action"))
                .contains("policy.refuse");
        site.post("/sessions/" + id + "/reject").ok();
    }

    @Test
    void aLedgerRefusesAnOverdraftAlsoAfterTheRowsAreUploadedAgain() {
        String dataset = sites.upload(files(3));
        Api site = sites.api(1);
        site.put("/datasets/" + dataset + "/policy", Map.of("epsilonBudget", 1)).ok();
        JsonNode first = sites.train(dataset, PRIVATE);
        assertThat(first.at("/result/objective").isNull()).isTrue();

        site.delete("/datasets/" + dataset).ok();
        site.put("/datasets/" + dataset + "?autoApprove=site-a", rows(1, 80)).ok();

        assertThat(awaitError(sites, sites.propose(dataset, PRIVATE), ProblemType.BUDGET_EXHAUSTED))
                .contains("site-b", "0.4");
        JsonNode ledger = site.get("/datasets/" + dataset + "/ledger").ok();
        assertThat(ledger.at("/remaining/epsilon").asDouble()).isEqualTo(0.4);
        assertThat(texts(ledger.path("charges"), "session"))
                .containsExactly(first.path("id").asString());
    }

    @Test
    void ofTwoSessionsThatRaceForTheLastOfABudgetOneGetsIt() {
        String dataset = sites.upload(files(3));
        sites.api(0)
                .put("/datasets/" + dataset + "/policy", Map.of("epsilonBudget", 1))
                .ok();
        sites.api(2).delete("/datasets/" + dataset).ok();
        List<String> ids = List.of(sites.propose(dataset, PRIVATE), sites.propose(dataset, PRIVATE));

        sites.api(2)
                .put("/datasets/" + dataset + "?autoApprove=site-a", rows(2, 80))
                .ok();

        assertThat(ids.stream()
                        .map(id -> sites.awaitEnd(id).get(0).at("/error/type").asString("")))
                .containsExactlyInAnyOrder("", ProblemType.BUDGET_EXHAUSTED.urn());
    }

    @Test
    void chargesFromManyThreadsNeverAddUpToMoreThanTheBudget() {
        String dataset = TestFederation.unique("contested");
        sites.api(0)
                .put("/datasets/" + dataset + "/policy", Map.of("epsilonBudget", 1))
                .ok();
        Ledger ledger = sites.participant(0).bean(Ledger.class);

        List<CompletableFuture<Boolean>> charges = Stream.generate(() -> CompletableFuture.runAsync(
                                () -> ledger.meter(dataset, UUID.randomUUID()).charge(0.1, 1e-7),
                                task -> new Thread(task).start())
                        .handle((done, refusal) -> refusal == null))
                .limit(30)
                .toList();

        assertThat(charges).filteredOn(CompletableFuture::join).hasSize(10);
    }
}
