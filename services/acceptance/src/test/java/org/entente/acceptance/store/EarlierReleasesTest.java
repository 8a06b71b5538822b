package org.entente.acceptance.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.acceptance.support.Run.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Restores a backup that each release wrote, and expects the answers that it gave. The key in a backup was made for it
 * alone. A release adds its own with {@code mvn test -Dtest=EarlierReleasesTest -Dfreeze=NUMBER}.
 */
class EarlierReleasesTest {
    private static final Path SAMPLES = Folders.repository("services/acceptance/src/test/resources/releases");
    private static final String NAME = "frozen";
    private static final String NO_PORT = "entente.peer.port=-1";
    private static final String TOKEN = "entente.admin-token=for-the-frozen-sample";
    private static final String ROWS = "x,ward,y\n" + "1,east,no\n2,west,no\n8,east,yes\n9,west,yes\n".repeat(6);

    private static final String PRIVATE = """
            {"label": "y", "exclude": ["ward"], "maxRounds": 2, "privacy": {"epsilon": 0.5, "delta": 1e-6,
             "classes": ["no", "yes"], "columns": [{"name": "x", "min": 0, "max": 10}]}}""";

    @BeforeAll
    static void freezeIfAsked(@TempDir Path folder) throws IOException {
        Integer release = Integer.getInteger("freeze");
        if (release == null) {
            return;
        }
        Path sample = Files.createDirectories(SAMPLES.resolve(release.toString()));
        try (var site = LocalParticipant.start(NAME, folder.resolve(NAME), TOKEN)) {
            try (var peer = LocalParticipant.start("peer", folder.resolve("peer"), NO_PORT)) {
                site.meet(List.of(peer));
                use(new TestFederation(List.of(peer, site)));
            }
            try (var quiet = site.restart(NO_PORT)) {
                Files.writeString(sample.resolve("answers.json"), answers(Api.of(quiet)) + "\n");
                Files.deleteIfExists(sample.resolve("backup.zip"));
                succeed("backup", sample.resolve("backup.zip"), "--entente.data-dir", quiet.folder());
            }
        }
    }

    static List<Path> samples() throws IOException {
        try (var releases = Files.list(SAMPLES)) {
            return releases.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aBackupRestoresToTheSameAnswers(Path sample, @TempDir Path folder) {
        succeed("restore", sample.resolve("backup.zip"), "--entente.data-dir", folder);

        try (var site = LocalParticipant.start(NAME, folder, TOKEN, NO_PORT)) {
            Api api = Api.of(site);
            JsonMapper.shared()
                    .readTree(sample.resolve("answers.json"))
                    .forEachEntry(
                            (path, then) -> assertKept(path, then, api.get(path).ok()));
            assertThat(api.get("/audit/verification").ok().path("findings")).isEmpty();
            // Only a table file that was read can be evaluated on.
            JsonNode model = api.get("/models").ok().at("/items/0");
            JsonNode evaluation = api.post(
                            "/models/" + model.path("id").asString() + "/evaluate",
                            Map.of("dataset", model.path("dataset").asString()))
                    .ok();
            assertThat(evaluation.findValue("rows").asInt()).isEqualTo(48);
            // Only a session whose protocol record was read can be ended.
            JsonNode pending = api.get("/sessions?state=PROPOSED").ok().at("/items/0/id");
            api.post("/sessions/" + pending.asString() + "/reject").ok();
        }
    }

    /** Leaves something of every kind at the second site. */
    private static void use(TestFederation sites) {
        Api site = sites.api(1);
        String dataset = sites.upload(List.of(ROWS, ROWS));
        site.post("/datasets/" + dataset + "/rows", ROWS).ok();
        site.put("/datasets/" + dataset + "/policy", Map.of("minMembers", 2)).ok();
        site.post("/tokens", Map.of("name", "revoked", "roles", List.of("viewer")))
                .ok();
        site.delete("/tokens/revoked").ok();
        site.post("/identity/rotate").ok();
        sites.train(dataset, """
                {"label": "y", "holdout": 0.25, "probability": true, "C": [0.1, 1], "folds": 2}""");
        sites.train(dataset, PRIVATE);
        sites.awaitEnd(sites.propose(dataset, "{\"label\": \"absent\"}"));
        sites.api(0).put("/datasets/only-there", ROWS).ok();
        site.awaitUntil("/sessions/" + sites.propose("only-there", "{\"label\": \"y\"}"), arrived -> true);
    }

    private static ObjectNode answers(Api api) {
        ObjectNode answers = JsonMapper.shared().createObjectNode();
        List.of("/identity", "/peers", "/tokens", "/datasets", "/sessions", "/models")
                .forEach(path -> answers.set(path, api.get(path).ok()));
        Map.of(
                        "/datasets", List.of("/rows", "/policy", "/ledger"),
                        "/sessions", List.of("/rounds"),
                        "/models", List.of(""))
                .forEach((list, parts) -> answers.path(list).path("items").forEach(item -> {
                    String path = list + "/"
                            + item.path(item.has("id") ? "id" : "name").asString();
                    parts.forEach(part ->
                            answers.set(path + part, api.get(path + part).ok()));
                }));
        answers.withObject("/~1peers/items/0").remove(List.of("link", "linkError"));
        return answers;
    }

    /** A later release may add fields. */
    private static void assertKept(String place, JsonNode then, JsonNode now) {
        if (then.isObject()) {
            then.forEachEntry((field, value) -> assertKept(place + "." + field, value, now.path(field)));
        } else if (then.isArray()) {
            assertThat(now.size()).as(place).isEqualTo(then.size());
            for (int i = 0; i < then.size(); i++) {
                assertKept(place + "[" + i + "]", then.get(i), now.path(i));
            }
        } else {
            assertThat(now).as(place).isEqualTo(then);
        }
    }
}
