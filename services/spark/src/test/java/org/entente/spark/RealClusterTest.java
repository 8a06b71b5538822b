package org.entente.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.entente.participant.cli.Entente;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.demo.OperatorClient;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;

/** A master, two workers and the Spark site are processes on loopback, and each is killed in its turn. */
@Tag("slow")
@Timeout(600)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RealClusterTest {

    private static final String ALL = "north,bank,south";

    private static Path root;
    private static LoopbackCluster cluster;
    private static JavaProcess bankProcess;
    private static OperatorClient bank;
    private static OperatorClient north;
    private static final Deque<AutoCloseable> STARTED = new ArrayDeque<>();

    @BeforeAll
    static void start() throws IOException {
        SharedCases.assumePresent();
        // The processes' logs stay there.
        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "cluster-")
                .toAbsolutePath();
        root = Files.createDirectory(folder.resolve("lake"));
        cluster = started(new LoopbackCluster(folder.resolve("spark")));
        cluster.start();
        int port = JavaProcess.freePort();
        bank = new OperatorClient(
                URI.create("http://127.0.0.1:" + port), UUID.randomUUID().toString());
        bankProcess = started(new JavaProcess(
                folder.resolve("bank.log"),
                Map.of("ENTENTE_ADMIN_TOKEN", bank.token(), "CLASSPATH", System.getProperty("java.class.path")),
                List.of(
                        "-Xmx1g",
                        "-Djava.io.tmpdir=" + folder,
                        Entente.class.getName(),
                        "serve",
                        "--entente.name=bank",
                        "--entente.data-dir=" + folder.resolve("bank"),
                        "--server.port=" + port,
                        "--entente.peer.port=" + JavaProcess.freePort(),
                        "--entente.spark.master=" + cluster.master(),
                        "--entente.datasets.lakes.main.root=" + root,
                        "--entente.spark.part-size=1MB",
                        "--spark.executor.memory=512m",
                        "--spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")));
        List<LocalParticipant> others = Stream.of("north", "south")
                .map(name -> started(LocalParticipant.start(name, folder.resolve(name))))
                .toList();
        LocalParticipant.introduce(others);
        awaitBank();
        for (LocalParticipant other : others) {
            other.client().post("/peers", bank.get("/identity"));
            bank.post("/peers", other.card());
        }
        north = others.get(0).client();
        // Until the master listens, a folder cannot be read.
        await().atMost(Duration.ofMinutes(3))
                .ignoreExceptionsMatching(e -> String.valueOf(e.getMessage()).contains("Spark"))
                .untilAsserted(() -> SharedCases.shareHeart(
                        root, "heart", bank, north, others.get(1).client()));
        SharedCases.shareA9a(root, bank, north, others.get(1).client());
    }

    private static <T extends AutoCloseable> T started(T running) {
        STARTED.push(running);
        return running;
    }

    private static void awaitBank() {
        await().atMost(Duration.ofMinutes(3))
                .ignoreExceptions()
                .until(() -> bank.get("/identity").has("name"));
    }

    @AfterAll
    static void stop() throws Exception {
        while (!STARTED.isEmpty()) {
            STARTED.pop().close();
        }
    }

    private static void assertA9aOptimum(String session) {
        JsonNode result = Sessions.succeeded(bank, session).path("result");
        assertThat(result.path("converged").asBoolean()).isTrue();
        assertThat(result.path("objective").asDouble())
                .isBetween(SharedCases.A9A_OPTIMUM - 1e-3, SharedCases.A9A_OPTIMUM * 1.0011);
        assertThat(Sessions.succeeded(north, session).at("/result/model")).isEqualTo(result.path("model"));
    }

    private static void assertHeartFit(String session) {
        SharedCases.assertHeartFit(Sessions.model(bank, Sessions.succeeded(bank, session)));
    }

    /** Both sessions are under way, and an SVM's round has been finished, when this returns. */
    private static List<String> inMidSession() {
        String a9a = Sessions.propose(north, "a9a", ALL, SharedCases.A9A);
        Sessions.until(bank, a9a, now -> now.path("round").asInt() >= 2);
        String heart = Sessions.propose(north, "heart", ALL, SharedCases.HEART);
        assertThat(Sessions.state(Sessions.until(
                        bank, heart, now -> now.at("/pass/number").asInt(0) >= 4)))
                .isEqualTo("RUNNING");
        assertThat(Sessions.state(bank.get("/sessions/" + a9a))).isEqualTo("RUNNING");
        return List.of(a9a, heart);
    }

    @Test
    @Order(1)
    void threeSitesReachThePooledOptimum() {
        assertA9aOptimum(Sessions.propose(north, "a9a", ALL, SharedCases.A9A));
        assertHeartFit(Sessions.propose(north, "heart", ALL, SharedCases.HEART));
    }

    @Test
    @Order(2)
    void soTheyDoWhenAWorkerIsKilled() {
        List<String> sessions = inMidSession();
        cluster.worker(1).close();

        assertA9aOptimum(sessions.get(0));
        assertHeartFit(sessions.get(1));
        assertThat(bank.get("/sessions/" + sessions.get(0)).path("epoch").asInt())
                .isEqualTo(1);
    }

    @Test
    @Order(3)
    void soTheyDoWhenTheParticipantIsKilled() throws IOException {
        List<String> sessions = inMidSession();
        bankProcess.close();
        bankProcess.startAgain();
        awaitBank();

        assertA9aOptimum(sessions.get(0));
        assertHeartFit(sessions.get(1));
    }

    @Test
    @Order(4)
    void aSessionWaitsForAClusterThatIsDownAndSaysWhy() throws IOException {
        cluster.close();
        String session = Sessions.propose(bank, "heart", ALL, SharedCases.HEART);

        JsonNode waiting =
                Sessions.until(bank, session, now -> Sessions.state(now).equals("WAITING"));
        assertThat(waiting.at("/waitingFor/0/member").asString()).isEqualTo("bank");
        assertThat(waiting.at("/waitingFor/0/error").asString()).contains(cluster.master(), "cannot be reached");

        cluster.start();
        assertHeartFit(session);
    }
}
