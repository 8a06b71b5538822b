package org.entente.acceptance.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.federation.message.Frame;
import org.entente.participant.cli.Entente;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.demo.OperatorClient;
import org.entente.participant.identity.Identity;
import org.entente.participant.identity.SiteKey;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/**
 * A trusted member, "bad", misbehaves towards a participant that has a process of its own and 256 MB of heap. During
 * each test that participant also trains with an honest member, and must succeed.
 */
class BadMemberTest {
    private static final String TOKEN = "a-token-that-only-this-test-uses";
    private static final String DATASET = TestFederation.unique("points");
    private static final String MOM = "\"algorithm\": \"mom-dsvm\"";

    private static Process process;
    private static Api target;
    private static LocalParticipant bad;
    private static LocalParticipant honest;

    private String bystander;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        int port = WithSites.unusedPort();
        process = launch(folder, port);
        target = Api.of(URI.create("http://127.0.0.1:" + port), TOKEN);
        bad = LocalParticipant.start("bad", folder.resolve("bad"), TamperingNetwork.PROPERTY);
        honest = TestFederation.shared(1).participant(0);
        JsonNode card = await().atMost(Api.PATIENCE)
                .ignoreException(UncheckedIOException.class)
                .until(() -> target.get("/identity").json(), answer -> answer.has("fingerprint"));
        target.put("/datasets/" + DATASET, points(0)).ok();
        for (LocalParticipant other : List.of(bad, honest)) {
            target.post("/peers", other.card()).ok();
            Api.of(other).post("/peers", card).ok();
            Api.of(other)
                    .put(
                            "/datasets/" + DATASET + "?autoApprove=target",
                            points(other.name().length()))
                    .ok();
        }
    }

    @AfterAll
    static void stop() {
        process.destroyForcibly().onExit().join();
        bad.close();
        Api.of(honest).delete("/peers/target").ok();
    }

    @BeforeEach
    void beginAnotherSession() {
        bystander = propose(honest, MOM + ", \"maxRounds\": 40");
    }

    @AfterEach
    void theOtherSessionSucceeds() {
        bad.bean(TamperingNetwork.class).script = List::of;
        JsonNode ended = target.awaitUntil(bystander, OperatorClient::hasEnded);
        assertThat(ended.path("state").asString()).as(ended::toString).isEqualTo("SUCCEEDED");
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void aNumberThatIsNotFinite(double number) {
        // The vector follows its length.
        String detail = failWithVectors(vector ->
                ByteBuffer.wrap(vector.clone()).putDouble(Integer.BYTES, number).array());

        assertThat(detail).contains("bad sent target a vector that holds NaN or infinity");
    }

    @Test
    void aWrongLength() {
        assertThat(failWithVectors(vector -> Arrays.copyOf(vector, vector.length + 8)))
                .contains("bad sent target a message of the wrong length");
    }

    @Test
    void aStaleEpoch() {
        bad.bean(TamperingNetwork.class).script = frame -> {
            Frame.Key key = frame.key();
            var stale = new Frame.Key(key.session(), key.sender(), key.kind(), 1, key.step() + 1_000_000);
            return key.epoch() > 1 ? List.of(Frames.of(stale, 8), frame) : List.of(frame);
        };
        String session = propose(bad, "\"online\": true");
        target.awaitUntil(session, seen -> seen.at("/result/model").isString());

        // New rows begin a second epoch.
        Api.of(bad).post("/datasets/" + DATASET + "/rows", points(9)).ok();

        JsonNode warned = target.awaitUntil(
                session, seen -> seen.path("warnings").toString().contains("bad sent a message of a stale"));
        assertThat(warned.path("state").asString()).isEqualTo("RUNNING");
        target.post(session + "/cancel").ok();
    }

    @Test
    void aForgedSender() throws Exception {
        var key = new Frame.Key(
                UUID.fromString(bystander.substring("/sessions/".length())), honest.name(), Frame.Kind.DIRECT, 1, 30);
        try (ScriptedCall call = callAsBad()) {
            call.send("POST", ScriptedCall.FRAMES, Frames.of(key, 24).encode()).problem(ProblemType.FORBIDDEN);
        }
        awaitRefusal("the connection proved bad, and the frame says " + honest.name());
    }

    @Test
    void anEndlessBody() throws Exception {
        try (ScriptedCall call = callAsBad()) {
            assertThat(call.pourEndlessBody()).isLessThan(64 << 20);
        }
        awaitRefusal("bad sent a body of more than");
    }

    @Test
    void aSlowDrip() throws Exception {
        try (ScriptedCall call = callAsBad()) {
            call.begin("POST", ScriptedCall.FRAMES, "Content-Length: 1000000");
            assertThat(call.dripUntilCut()).isTrue();
        }
        awaitRefusal("bad sent a request too slowly");
    }

    private static String failWithVectors(UnaryOperator<byte[]> change) {
        bad.bean(TamperingNetwork.class).script = frame -> List.of(
                frame.key().kind() == Frame.Kind.DIRECT
                        ? new Frame(frame.key(), frame.topic(), 0, 1, change.apply(frame.payload()))
                        : frame);
        JsonNode ended = target.awaitUntil(propose(bad, MOM), OperatorClient::hasEnded);
        assertThat(ended.at("/error/type").asString()).as(ended::toString).isEqualTo(ProblemType.BAD_MESSAGE.urn());
        return ended.at("/error/detail").asString();
    }

    private static void awaitRefusal(String words) {
        WithSites.eventually(() -> assertThat(target.get("/peers")
                        .ok()
                        .at("/items/0/lastRefusal/detail")
                        .asString(""))
                .contains(words));
    }

    private static ScriptedCall callAsBad() throws Exception {
        SiteKey key = bad.bean(Identity.class).key();
        int port =
                URI.create(target.get("/identity").ok().path("url").asString()).getPort();
        return new ScriptedCall(port, new ForeignKey(key.privateKey(), key.certificate()));
    }

    /** Gives the session's path. */
    private static String propose(LocalParticipant with, String fields) {
        String spec = "{\"dataset\": \"%s\", \"label\": \"side\", \"members\": [\"target\", \"%s\"], %s}"
                .formatted(DATASET, with.name(), fields);
        return "/sessions/"
                + target.post("/sessions", spec).expect(201).path("id").asString();
    }

    private static String points(long seed) {
        var random = new Random(seed);
        var csv = new StringBuilder("x,y,side\n");
        for (int row = 0; row < 40; row++) {
            csv.append(random.nextGaussian() + 2 * (row % 2) + "," + random.nextGaussian() + "," + row % 2 + "\n");
        }
        return csv.toString();
    }

    private static Process launch(Path folder, int port) throws IOException {
        var builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:TieredStopAtLevel=1",
                        Entente.class.getName(),
                        "serve",
                        "--server.port=" + port,
                        "--entente.name=target",
                        "--entente.data-dir=" + folder.resolve("target"),
                        "--entente.peer.port=0",
                        "--entente.peer.timeout=3s")
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target", "bad-member-target.log").toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().put("ENTENTE_ADMIN_TOKEN", TOKEN);
        return builder.start();
    }
}
