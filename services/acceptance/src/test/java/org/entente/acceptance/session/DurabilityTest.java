package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.entente.acceptance.session.Fixtures.LONG;
import static org.entente.acceptance.session.Fixtures.MID_TRAINING;
import static org.entente.acceptance.session.Fixtures.PRIVATE;
import static org.entente.acceptance.session.Fixtures.SPEC;
import static org.entente.acceptance.session.Fixtures.awaitError;
import static org.entente.acceptance.session.Fixtures.awaitState;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.metric;
import static org.entente.acceptance.session.Fixtures.objective;
import static org.entente.acceptance.session.Fixtures.proposeAndHold;
import static org.entente.acceptance.session.Fixtures.rows;
import static org.entente.acceptance.session.Fixtures.state;
import static org.entente.acceptance.session.Fixtures.texts;
import static org.entente.acceptance.session.Fixtures.uploadGuarded;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.federation.privacy.Meter;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.peer.Refusal;
import org.entente.participant.policy.Ledger;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** Sites that stop, come back, run out of disk or reach their limits. The last of the three is the one that suffers. */
class DurabilityTest {
    private static final int LAST = 2;

    @TempDir
    static Path folder;

    private static final List<LocalParticipant> participants = new ArrayList<>();
    private static final TestFederation sites = new TestFederation(participants);
    private static String peerPort;

    @BeforeAll
    static void start() {
        for (String name : List.of("site-a", "site-b", "site-c")) {
            participants.add(LocalParticipant.start(
                    name,
                    folder.resolve(name),
                    Wiretap.PROPERTY,
                    "entente.peer.timeout=3s",
                    "entente.sessions.max-running=2",
                    "entente.sessions.max-pending-per-peer=2",
                    "entente.policy.allow-row-level=" + name.equals("site-a")));
        }
        LocalParticipant.introduce(participants);
        peerPort = participants.get(LAST).peerPortProperty();
    }

    @AfterAll
    static void stop() {
        participants.forEach(LocalParticipant::close);
    }

    @AfterEach
    void heal() throws Refusal {
        if (!participants.get(LAST).context().isActive()) {
            restartLast();
        }
        Wiretap.at(participants.get(LAST)).release();
    }

    @Test
    void theOthersSayWhoTheyWaitForAndATruncatedCheckpointCostsOnlyRounds() throws IOException {
        String dataset = sites.upload(files(3));
        double undisturbed = objective(sites.train(dataset, LONG));
        String id = proposeAndHold(sites, LAST, dataset, LONG, MID_TRAINING + 8);
        sites.api(LAST).put("/datasets/" + dataset, rows(99, 30)).ok();

        participants.get(LAST).close();
        JsonNode waiting = awaitState(sites.api(0), id, "WAITING");
        truncateNewestCheckpoint(id);
        restartLast();

        assertThat(waiting.at("/waitingFor/0/member").asString()).isEqualTo("site-c");
        assertThat(waiting.at("/waitingFor/0/error").asString()).isNotBlank();
        assertThat(objective(awaitState(sites.api(LAST), id, "SUCCEEDED")))
                .isCloseTo(undisturbed, within(undisturbed * 2e-6));
        JsonNode resumed = sites.api(LAST)
                .get("/sessions/" + id + "/rounds?pageSize=1000")
                .ok()
                .path("items")
                .valueStream()
                .filter(round -> round.path("epoch").asInt() > 1)
                .findFirst()
                .orElseThrow();
        assertThat(resumed.path("round").asInt()).isGreaterThan(1);
    }

    @Test
    void aMemberThatWasDownLearnsWhatTheOthersDecided() {
        String dataset = sites.upload(files(3));
        String goesOn = proposeAndHold(
                sites,
                LAST,
                dataset,
                "{\"label\": \"sick\", \"tolerance\": 1e-6, \"onMemberLoss\": \"continue\", \"waitLimit\": \"PT1S\"}");
        String givesUp = sites.propose(dataset, "{\"label\": \"sick\", \"tolerance\": 1e-6, \"waitLimit\": \"PT1S\"}");
        awaitState(sites.api(0), givesUp, "RUNNING");
        String pending = sites.propose(uploadGuarded(sites), SPEC);
        awaitState(sites.api(LAST), pending, "PROPOSED");

        participants.get(LAST).close();
        String unheardOf = sites.propose(dataset, SPEC);
        sites.api(0).post("/sessions/" + pending + "/cancel").ok();
        sites.api(0).post("/sessions/" + unheardOf + "/cancel").ok();
        JsonNode without = awaitState(sites.api(0), goesOn, "SUCCEEDED");
        awaitState(sites.api(0), givesUp, "FAILED");
        restartLast();

        assertThat(texts(without.path("members"), "lost")).containsExactly("false", "false", "true");
        JsonNode model = sites.api(0)
                .get("/models/" + without.at("/result/model").asString())
                .ok();
        assertThat(model.at("/provenance/members").toString()).isEqualTo("[\"site-a\",\"site-b\"]");
        assertThat(awaitState(sites.api(LAST), goesOn, "SUCCEEDED").path("result"))
                .isEqualTo(without.path("result"));
        assertThat(awaitError(sites, givesUp, ProblemType.MEMBER_LOST)).contains("site-c");
        awaitError(sites, pending, ProblemType.CANCELLED);
        awaitError(sites, unheardOf, ProblemType.CANCELLED);
    }

    @Test
    void aRestartNeitherRefundsNorChargesAPrivateSessionAgain() {
        String dataset = sites.upload(files(3));
        String id = proposeAndHold(sites, LAST, dataset, PRIVATE);
        JsonNode ledger =
                sites.api(LAST).get("/datasets/" + dataset + "/ledger").ok();
        int released = meter(dataset, id).released();

        restartLast();

        assertThat(meter(dataset, id).released())
                .isGreaterThanOrEqualTo(released)
                .isPositive();
        awaitState(sites.api(LAST), id, "SUCCEEDED");
        assertThat(ledger.path("charges")).hasSize(1);
        assertThat(sites.api(LAST).get("/datasets/" + dataset + "/ledger").ok()).isEqualTo(ledger);
    }

    @Test
    void aFullDiskFailsTheSessionWithThatReasonAndHarmsNothingStored() throws IOException, Refusal {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.exists(full), "There is no device here that is always full.");
        String dataset = sites.upload(files(3));
        String model =
                "/models/" + sites.train(dataset, SPEC).at("/result/model").asString();
        JsonNode stored = sites.api(LAST).get(model).ok();
        String id = proposeAndHold(sites, LAST, dataset, LONG);
        Path rounds = sessionFolder(id).resolve("rounds.v1");
        Files.delete(rounds);
        Files.createSymbolicLink(rounds, full);

        Wiretap.at(participants.get(LAST)).release();

        assertThat(awaitError(sites, id, ProblemType.STORAGE_FULL)).contains("site-c", "full");
        assertThat(sites.api(LAST).get(model).ok()).isEqualTo(stored);
        sites.train(dataset, SPEC);
    }

    @Test
    void anEndThatTheDatabaseHasNoRoomForStillReachesTheMembersAndIsStoredLater() throws Refusal {
        String id = proposeAndHold(sites, LAST, sites.upload(files(3)), LONG);
        JdbcClient database = participants.get(LAST).bean(JdbcClient.class);
        database.sql("CREATE TRIGGER no_room BEFORE UPDATE ON session BEGIN SELECT RAISE(ABORT, 'SQLITE_FULL'); END")
                .update();

        Wiretap.at(participants.get(LAST)).release();

        try {
            assertThat(awaitError(sites, id, ProblemType.STORAGE_FULL)).contains("site-c");
        } finally {
            database.sql("DROP TRIGGER no_room").update();
        }
        await().atMost(Api.PATIENCE)
                .until(() -> metric(sites.api(LAST), "entente_sessions", "RUNNING") == 0
                        && database.sql("SELECT state FROM session WHERE id = ?")
                                .param(id)
                                .query(String.class)
                                .single()
                                .equals("FAILED"));
    }

    @Test
    void sessionsOverTheLimitQueueAndThenRun() throws Refusal {
        String dataset = sites.upload(files(3));
        String oldest = proposeAndHold(sites, LAST, dataset, LONG);
        String second = sites.propose(dataset, LONG);
        String youngest = sites.propose(dataset, SPEC);

        assertThat(awaitState(sites.api(0), youngest, "WAITING")
                        .at("/waitingFor/0/error")
                        .asString())
                .contains("queues");
        assertThat(state(sites.api(0).get("/sessions/" + oldest).ok())).isEqualTo("RUNNING");
        Wiretap.at(participants.get(LAST)).release();

        Stream.of(oldest, second, youngest).forEach(id -> awaitState(sites.api(LAST), id, "SUCCEEDED"));
    }

    @Test
    void aProposerWithTooManyProposalsPendingIsToldSo() {
        String dataset = uploadGuarded(sites);
        String spec = "{\"label\": \"sick\", \"members\": [\"site-a\", \"site-b\"]}";
        List<String> pending = List.of(sites.propose(dataset, spec), sites.propose(dataset, spec));
        pending.forEach(id -> awaitState(sites.api(1), id, "PROPOSED"));

        JsonNode refused = awaitState(sites.api(0), sites.propose(dataset, spec), "FAILED");

        assertThat(refused.at("/error/detail").asString()).contains("site-b", "max-pending-per-peer");
        pending.forEach(id -> sites.api(1).post("/sessions/" + id + "/reject").ok());
    }

    @Test
    void theSitesPolicyRefusesAProposalWithoutWaitingForASteward() {
        String id = sites.propose(
                uploadGuarded(sites),
                "{\"label\": \"sick\", \"algorithm\": \"douglas-rachford\", \"lossBudget\": 200}");

        assertThat(awaitError(sites, id, ProblemType.POLICY_REFUSAL)).contains("allow-row-level");
    }

    private static void restartLast() {
        participants.set(LAST, participants.get(LAST).restart(peerPort));
    }

    private static Meter meter(String dataset, String session) {
        return participants.get(LAST).bean(Ledger.class).meter(dataset, UUID.fromString(session));
    }

    private static Path sessionFolder(String id) {
        return participants.get(LAST).folder().resolve("sessions").resolve(id);
    }

    private static void truncateNewestCheckpoint(String id) throws IOException {
        try (Stream<Path> files = Files.list(sessionFolder(id).resolve("checkpoints"))) {
            Path newest = files.max(Comparator.comparingLong(
                            file -> Long.parseLong(file.getFileName().toString().split("-", -1)[1])))
                    .orElseThrow();
            try (var file = new RandomAccessFile(newest.toFile(), "rw")) {
                file.setLength(file.length() / 2);
            }
        }
    }
}
