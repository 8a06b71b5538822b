package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.entente.acceptance.session.Fixtures.LONG;
import static org.entente.acceptance.session.Fixtures.SPEC;
import static org.entente.acceptance.session.Fixtures.awaitError;
import static org.entente.acceptance.session.Fixtures.awaitState;
import static org.entente.acceptance.session.Fixtures.federation;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.metric;
import static org.entente.acceptance.session.Fixtures.objective;
import static org.entente.acceptance.session.Fixtures.proposeAndHold;
import static org.entente.acceptance.session.Fixtures.rows;
import static org.entente.acceptance.session.Fixtures.series;
import static org.entente.acceptance.session.Fixtures.state;
import static org.entente.acceptance.session.Fixtures.texts;
import static org.entente.acceptance.session.Fixtures.uploadGuarded;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Reply;
import org.entente.acceptance.support.TestFederation;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.peer.Refusal;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class SessionLifeTest {
    private final TestFederation sites = federation(3);

    @AfterEach
    void letFramesThrough() throws Refusal {
        Wiretap.at(sites.participant(1)).release();
    }

    @Test
    void trainsOnceEverySiteHasApprovedAndLeavesOneModel() {
        String id = sites.propose(uploadGuarded(sites), "{\"label\": \"sick\", \"topology\": {\"type\": \"line\"}}");
        JsonNode invited = awaitState(sites.api(1), id, "PROPOSED");
        assertThat(invited.path("proposer").asString()).isEqualTo("site-a");
        assertThat(invited.path("dataset").isNull()).isTrue();

        sites.api(1).post("/sessions/" + id + "/approve").ok();
        JsonNode partly = sites.api(0)
                .awaitUntil(
                        "/sessions/" + id, now -> now.at("/members/1/approved").asBoolean());
        assertThat(state(partly)).isEqualTo("PROPOSED");
        awaitState(sites.api(2), id, "PROPOSED");
        sites.api(2).post("/sessions/" + id + "/approve").ok();

        Set<String> hashes = new HashSet<>();
        for (int site = 0; site < 3; site++) {
            JsonNode ended = awaitState(sites.api(site), id, "SUCCEEDED");
            assertThat(ended.at("/result/converged").asBoolean()).isTrue();
            assertThat(ended.at("/graph/edges").toString())
                    .isEqualTo("[[\"site-a\",\"site-b\"],[\"site-b\",\"site-c\"]]");
            assertThat(ended.at("/graph/diameter").asInt()).isEqualTo(2);
            assertThat(ended.at("/graph/algebraicConnectivity").asDouble()).isCloseTo(1, within(1e-9));
            assertThat(ended.at("/traffic/bytesSent").asLong()).isPositive();
            hashes.add(sites.api(site)
                    .get("/models/" + ended.at("/result/model").asString())
                    .ok()
                    .path("sha256")
                    .asString());
        }
        assertThat(hashes).hasSize(1);
        JsonNode audit = sites.api(1).get("/audit?subject=" + id).ok().path("items");
        assertThat(texts(audit, "action")).containsExactly("session.end", "session.approve", "session.propose");
        assertThat(texts(audit, "actor")).containsExactly("system", "token:admin", "peer:site-a");
    }

    @Test
    void aSiteApprovesWithItsOwnNamesForTheDatasetColumnsAndLabels() {
        String dataset = sites.upload(files(3));
        double plain = objective(sites.train(dataset, SPEC));
        String own = TestFederation.unique("eigene");
        Api site = sites.api(2);
        site.put(
                        "/datasets/" + own,
                        rows(2, 80)
                                .replace("age", "Alter")
                                .replace("sick", "krank")
                                .replace("ill", "ja"))
                .ok();
        site.delete("/datasets/" + dataset).ok();
        String id = sites.propose(dataset, SPEC);
        awaitState(site, id, "PROPOSED");
        String approve = "/sessions/" + id + "/approve";

        assertThat(site.post(approve).problem(ProblemType.NOT_FOUND)).contains(dataset);
        assertThat(site.post(approve, Map.of("dataset", own, "columns", Map.of("Altre", "age")))
                        .problem(ProblemType.INVALID_REQUEST))
                .contains("Altre");
        var names = Map.of(
                "dataset", own, "columns", Map.of("Alter", "age", "krank", "sick"), "labels", Map.of("ja", "ill"));
        site.post(approve, names).ok();

        assertThat(objective(awaitState(site, id, "SUCCEEDED"))).isCloseTo(plain, within(plain * 1e-3));
        site.post(approve, names).ok();
        assertThat(site.post(approve).problem(ProblemType.WRONG_STATE)).contains(own);
    }

    @Test
    void anUploadThatLetsTheProposerInApprovesWhatWasWaiting() {
        String dataset = uploadGuarded(sites);
        String id = sites.propose(dataset, "{\"label\": \"sick\", \"members\": [\"site-a\", \"site-b\"]}");
        sites.api(1)
                .put("/datasets/" + dataset + "?autoApprove=site-c", rows(1, 80))
                .ok();
        assertThat(awaitState(sites.api(1), id, "PROPOSED").path("dataset").isNull())
                .isTrue();

        sites.api(1)
                .put("/datasets/" + dataset + "?autoApprove=site-a", rows(1, 80))
                .ok();

        assertThat(awaitState(sites.api(0), id, "SUCCEEDED").path("warnings").toString())
                .contains("two members");
    }

    @Test
    void aRejectionReachesEveryMemberWithItsReason() {
        String id = sites.propose(uploadGuarded(sites), SPEC);
        awaitState(sites.api(1), id, "PROPOSED");
        assertThat(sites.api(0).post("/sessions/" + id + "/reject").problem(ProblemType.WRONG_STATE))
                .contains("Cancel");

        JsonNode rejected = sites.api(1)
                .post("/sessions/" + id + "/reject", Map.of("reason", "No ethics vote."))
                .ok();

        assertThat(state(rejected)).isEqualTo("REJECTED");
        assertThat(awaitError(sites, id, ProblemType.REJECTED))
                .isEqualTo("site-b rejected the session: No ethics vote.");
        assertThat(sites.api(2).post("/sessions/" + id + "/approve").problem(ProblemType.WRONG_STATE))
                .contains("REJECTED");
    }

    @Test
    void aRunningSessionHasGaugesUntilItIsCancelled() {
        String id = held(sites.upload(files(3)));
        assertThat(series(sites.api(0), "entente_session_gap")).anyMatch(line -> line.contains(id));
        assertThat(metric(sites.api(0), "entente_sessions", "RUNNING")).isPositive();
        assertThat(texts(sites.api(0).get("/sessions?state=RUNNING").ok().path("items"), "id"))
                .contains(id);

        assertThat(state(sites.api(2).post("/sessions/" + id + "/cancel").ok())).isEqualTo("CANCELLED");

        assertThat(awaitError(sites, id, ProblemType.CANCELLED)).isEqualTo("site-c cancelled the session.");
        sites.api(2).post("/sessions/" + id + "/cancel").ok();
        await().until(() -> series(sites.api(0), "entente_session_").stream().noneMatch(line -> line.contains(id)));
        assertThat(texts(
                        sites.api(0)
                                .get("/sessions?state=RUNNING&state=PROPOSED")
                                .ok()
                                .path("items"),
                        "id"))
                .doesNotContain(id);
    }

    @Test
    void aCancellationDoesNotWaitForAComputation() {
        Semaphore brake = sites.participant(1).bean(Brake.class).pedal;
        brake.acquireUninterruptibly();
        try {
            String id = sites.propose(sites.upload(files(3)), SPEC);
            await().atMost(Api.PATIENCE).until(brake::hasQueuedThreads);

            assertThat(state(sites.api(1).post("/sessions/" + id + "/cancel").ok()))
                    .isEqualTo("CANCELLED");

            assertThat(awaitError(sites, id, ProblemType.CANCELLED)).contains("site-b");
        } finally {
            brake.release();
        }
    }

    @Test
    void aSessionKeepsItsRowsWhenTheDatasetIsReplaced() throws Refusal {
        String dataset = sites.upload(files(3));
        double before = objective(sites.train(dataset, SPEC));
        String id = held(dataset);

        sites.api(1).put("/datasets/" + dataset, rows(99, 400)).ok();
        Wiretap.at(sites.participant(1)).release();

        assertThat(objective(awaitState(sites.api(1), id, "SUCCEEDED"))).isCloseTo(before, within(before * 1e-3));
    }

    @Test
    void erasingADatasetEndsItsSessionsDeletesTheirCheckpointsAndListsItsModels() {
        String dataset = sites.upload(files(3));
        String model = sites.train(dataset, SPEC).at("/result/model").asString();
        String id = held(dataset);
        Path checkpoints = sites.participant(1).folder().resolve("sessions/" + id + "/checkpoints");
        assertThat(checkpoints).isNotEmptyDirectory();

        assertThat(sites.api(1).delete("/datasets/" + dataset).ok().toString()).contains(model);

        assertThat(checkpoints).doesNotExist();
        assertThat(awaitError(sites, id, ProblemType.DATASET_UNAVAILABLE)).contains("site-b");
    }

    @Test
    void roundsArePagedAndStreamedAndCounted() throws Exception {
        Api site = sites.api(0);
        double counted = metric(site, "entente_rounds_total", "");
        String id = held(sites.upload(files(3)));
        var live = CompletableFuture.supplyAsync(
                () -> site.get("/sessions/" + id + "/events").text());
        Wiretap.at(sites.participant(1)).release();
        int rounds = awaitState(site, id, "SUCCEEDED").at("/result/rounds").asInt();

        List<String> events = List.of(live.get().split("\n\n"));
        assertThat(events).filteredOn(event -> event.startsWith("event: round")).hasSize(rounds);
        assertThat(events.get(events.size() - 1)).startsWith("event: session").contains("SUCCEEDED");
        assertThat(site.with("Last-Event-ID", Integer.toString(rounds - 1))
                        .get("/sessions/" + id + "/events")
                        .text())
                .containsOnlyOnce("event: round");
        JsonNode first = site.get("/sessions/" + id + "/rounds?pageSize=2").ok();
        JsonNode rest = site.get("/sessions/" + id + "/rounds?pageSize=1000&pageToken="
                        + first.path("nextPageToken").asString())
                .ok();
        assertThat(texts(first.path("items"), "round")).containsExactly("1", "2");
        assertThat(rest.path("items")).hasSize(rounds - 2);
        assertThat(metric(site, "entente_rounds_total", "") - counted).isEqualTo(rounds);
        assertThat(metric(site, "entente_round_duration_seconds_sum", "")).isPositive();
        assertThat(metric(site, "entente_local_solve_duration_seconds_sum", "")).isPositive();
    }

    @Test
    void twentyAtOnceAllFinishAndLeaveNoSeriesBehind() {
        String dataset = sites.upload(files(3));
        sites.train(dataset, SPEC);
        int series = series(sites.api(0), "entente_").size();
        var spec = Map.of("dataset", dataset, "label", "sick", "members", sites.names());

        List<String> ids = IntStream.range(0, 20)
                .parallel()
                .mapToObj(i -> sites.api(i % 3)
                        .post("/sessions", spec)
                        .expect(201)
                        .path("id")
                        .asString())
                .toList();

        ids.forEach(
                id -> assertThat(sites.awaitEnd(id)).extracting(Fixtures::state).containsOnly("SUCCEEDED"));
        await().until(() -> series(sites.api(0), "entente_").size() <= series);
        JsonNode newest =
                sites.api(0).get("/sessions?state=SUCCEEDED&pageSize=15").ok();
        JsonNode older = sites.api(0)
                .get("/sessions?pageSize=5&pageToken="
                        + newest.path("nextPageToken").asString())
                .ok();
        assertThat(Stream.of(newest, older).flatMap(page -> texts(page.path("items"), "id").stream()))
                .containsExactlyInAnyOrderElementsOf(ids);
    }

    @Test
    void aProposalThatCannotWorkIsRefusedAtOnce() {
        String dataset = uploadGuarded(sites);
        SessionSpec spec = SessionSpec.of(dataset, sites.names()).with("label", "sick");

        assertThat(propose(spec.with("eta", 1)).problem(ProblemType.INVALID_SPEC))
                .contains("eta");
        assertThat(propose(spec.with("C", -1)).problem(ProblemType.INVALID_SPEC))
                .contains("C");
        assertThat(propose(spec.with("members", List.of("site-b", "site-c"))).problem(ProblemType.INVALID_SPEC))
                .contains("site-a");
        assertThat(propose(spec.with("members", List.of("site-a", "nobody"))).problem(ProblemType.UNTRUSTED_MEMBER))
                .contains("nobody");
        assertThat(propose(spec.with("dataset", "absent")).problem(ProblemType.NOT_FOUND))
                .contains("absent");
        List<String> columns =
                IntStream.range(0, 3000).mapToObj(i -> "x".repeat(90) + i).toList();
        assertThat(propose(spec.with("exclude", columns)).problem(ProblemType.LIMIT_EXCEEDED))
                .contains("bytes");
        sites.api(0).get("/sessions/" + UUID.randomUUID()).problem(ProblemType.NOT_FOUND);
        sites.api(0).get("/sessions/" + UUID.randomUUID() + "/events").problem(ProblemType.NOT_FOUND);
    }

    private Reply propose(SessionSpec spec) {
        return sites.api(0).post("/sessions", spec.toJson());
    }

    private String held(String dataset) {
        return proposeAndHold(sites, 1, dataset, LONG);
    }
}
