package org.entente.acceptance.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.acceptance.support.Run.succeed;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.ParticipantProperties;
import org.entente.participant.audit.Audit;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.dataset.lake.LakeEngine;
import org.entente.participant.dataset.lake.LakeFile;
import org.entente.participant.dataset.lake.LakeFolder;
import org.entente.participant.dataset.lake.LakePart;
import org.entente.participant.dataset.lake.LakeSnapshot;
import org.entente.participant.demo.LocalParticipant;
import org.entente.svm.table.Column;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Restores a backup that each release wrote, and expects the answers that it gave. The key and the passphrase of a backup
 * were made for it alone. A release adds its own with {@code mvn test -Dtest=EarlierReleasesTest -Dfreeze=NUMBER}.
 */
class EarlierReleasesTest {
    private static final Path SAMPLES = Folders.repository("services/acceptance/src/test/resources/releases");
    private static final String NAME = "frozen";
    private static final String NO_PORT = "entente.peer.port=-1";
    private static final String TOKEN = "entente.admin-token=for-the-frozen-sample";
    private static final String ROWS = "x,ward,y\n" + "1,east,no\n2,west,no\n8,east,yes\n9,west,yes\n".repeat(6);

    private static final String VISITS = "visits";
    private static final String VISITS_HEADER = "dose,zip,days,falls,y\n";
    private static final LakeSnapshot LAKE = new LakeSnapshot(
            "first-reading",
            "loans",
            new LakeFolder("warehouse", "loans/2029", "csv"),
            Map.of("missing", "-999"),
            List.of(new LakePart(new LakeFile("may/a.csv", 900, 1_000_000), 20, 900, 20, Map.of("separator", "tab"))),
            new int[] {70},
            List.of(new Column("granted", Column.Type.NUMBER, 2, Column.Content.DATES)));

    private static final String PRIVATE = """
            {"label": "y", "exclude": ["ward"], "maxRounds": 2, "privacy": {"epsilon": 0.5, "delta": 1e-6,
             "classes": ["no", "yes"], "columns": [{"name": "x", "min": 0, "max": 10}]}}""";

    @BeforeAll
    static void freezeIfAsked(@TempDir Path folder) throws IOException {
        Integer release = Integer.getInteger("freeze");
        if (release == null) {
            return;
        }
        // This fails if the release has a sample already.
        Path sample = Files.createDirectory(SAMPLES.resolve(release.toString()));
        Path passphrase = Files.writeString(sample.resolve("passphrase"), "for-the-frozen-sample\n");
        String lakeEngine = "spring.main.sources=" + SurveyOnly.class.getName();
        try (var site = LocalParticipant.start(NAME, folder.resolve(NAME), TOKEN, lakeEngine)) {
            try (var peer = LocalParticipant.start("peer", folder.resolve("peer"), NO_PORT)) {
                site.meet(List.of(peer));
                var sites = new TestFederation(List.of(peer, site));
                useWhatReleaseTwoAdded(sites);
                use(sites);
            }
            try (var quiet = site.restart(NO_PORT)) {
                Files.writeString(sample.resolve("answers.json"), answers(Api.of(quiet)) + "\n");
                Path backup = sample.resolve("backup.zip.gpg");
                succeed("backup", backup, "--passphrase-file", passphrase, "--entente.data-dir", quiet.folder());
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
        boolean first = sample.endsWith("1");
        if (first) {
            succeed("restore", sample.resolve("backup.zip"), "--entente.data-dir", folder);
        } else {
            Path backup = sample.resolve("backup.zip.gpg");
            succeed("restore", backup, "--passphrase-file", sample.resolve("passphrase"), "--entente.data-dir", folder);
            assertThat(ParticipantProperties.nameKeptIn(folder)).contains(NAME);
        }

        try (var site = LocalParticipant.start(NAME, folder, TOKEN, NO_PORT)) {
            Api api = Api.of(site);
            JsonNode answers = JsonMapper.shared().readTree(sample.resolve("answers.json"));
            answers.forEachEntry(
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
            if (!first) {
                assertWhatReleaseTwoAddedIsRead(site, answers, pending.asString());
            }
            api.post("/sessions/" + pending.asString() + "/reject").ok();
        }
    }

    /** These formats show in no answer to a GET. */
    private static void assertWhatReleaseTwoAddedIsRead(LocalParticipant site, JsonNode answers, String pending) {
        Api api = Api.of(site);
        assertThat(site.bean(Datasets.class).current(LAKE.dataset()).lake())
                .usingRecursiveComparison()
                .isEqualTo(LAKE);
        answers.forEachEntry((path, then) -> {
            if (path.endsWith("/export")) {
                assertThat(api.post("/models", then).ok().path("sha256"))
                        .isEqualTo(answers.required(path.replace("/export", "")).required("sha256"));
            }
        });
        // Only a sketch whose rows are hashed as they were then can tell that just one row is new.
        api.post("/datasets/" + VISITS + "/rows", VISITS_HEADER + "1.5,0389,7,1,no\n")
                .ok();
        JsonNode check = api.post("/sessions/" + pending + "/check", Map.of("dataset", VISITS))
                .ok();
        String summary = answers.propertyNames().stream()
                .filter(path -> path.endsWith("/summary"))
                .findFirst()
                .orElseThrow()
                .split("/", -1)[2];
        assertThat(check.toString()).contains(summary);
    }

    /** Leaves codes, an offer, every regression, a summary, a lake and a user's name at the second site. */
    private static void useWhatReleaseTwoAdded(TestFederation sites) {
        var random = new Random(1);
        for (int i = 0; i < 2; i++) {
            var rows = new StringBuilder(VISITS_HEADER);
            for (int row = 0; row < 60; row++) {
                rows.append(String.join(
                        ",",
                        String.valueOf(random.nextInt(400) / 100.0),
                        random.nextBoolean() ? "0389" : "0412",
                        String.valueOf(1 + random.nextInt(300)),
                        String.valueOf(random.nextInt(4)),
                        random.nextBoolean() ? "yes\n" : "no\n"));
            }
            sites.api(i)
                    .put("/datasets/" + VISITS + "?keep=zip&autoApprove=peer," + NAME, rows.toString())
                    .ok();
        }
        Stream.of(
                        "'analysis': 'logistic', 'label': 'y', 'holdout': 0.2, 'siteEffects': true",
                        "'analysis': 'linear', 'label': 'dose', 'C': [0.1, 1], 'folds': 2",
                        "'analysis': 'poisson', 'label': 'falls', 'exposure': 'days', 'robust': true",
                        "'analysis': 'cox', 'label': 'y', 'time': 'days', 'validation': 'leave-one-site-out'",
                        "'analysis': 'summary', 'label': 'y', 'name': 'First table', 'purpose': 'A sample'")
                .forEach(fields -> sites.train(VISITS, "{" + fields.replace('\'', '"') + "}"));
        Api site = sites.api(1);
        site.put("/datasets/" + VISITS + "/offer", Map.of("peers", List.of("peer"), "description", "Made up"))
                .ok();
        site.put("/datasets/" + LAKE.dataset() + "/lake", LAKE.folder()).ok();
        sites.participant(1).bean(Audit.class).noteName("oidc:7", "Ada Example");
    }

    /** Stands in for Spark while a sample is made, since a participant stores only what the survey found. */
    static final class SurveyOnly {
        @Bean
        LakeEngine lakeEngine() {
            return (LakeEngine) Proxy.newProxyInstance(
                    LakeEngine.class.getClassLoader(),
                    new Class<?>[] {LakeEngine.class},
                    (engine, method, arguments) -> method.getName().equals("survey")
                            ? new LakeEngine.SurveyedLake(LAKE, List.of(), List.of())
                            : method.invoke(this, arguments));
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
        sites.awaitEnd(sites.propose(dataset, "{\"label\": \"y\", \"exclude\": [\"absent\"]}"));
        sites.api(0).put("/datasets/only-there", ROWS).ok();
        site.awaitUntil("/sessions/" + sites.propose("only-there", "{\"label\": \"y\"}"), arrived -> true);
    }

    private static ObjectNode answers(Api api) {
        ObjectNode answers = JsonMapper.shared().createObjectNode();
        List.of("/identity", "/peers", "/tokens", "/datasets", "/sessions", "/models", "/audit?actor=oidc:7")
                .forEach(path -> answers.set(path, api.get(path).ok()));
        Map.of(
                        "/datasets", List.of("/rows", "/policy", "/ledger"),
                        "/sessions", List.of("/rounds"),
                        "/models", List.of("", "/export"))
                .forEach((list, parts) -> answers.path(list).path("items").forEach(item -> {
                    String path = list + "/"
                            + item.path(item.has("id") ? "id" : "name").asString();
                    parts.forEach(part ->
                            answers.set(path + part, api.get(path + part).ok()));
                }));
        for (JsonNode session : answers.path("/sessions").path("items")) {
            if (session.at("/spec/analysis").asString("").equals("summary")) {
                String path = "/sessions/" + session.path("id").asString() + "/summary";
                answers.set(path, api.get(path).ok());
            }
        }
        String offer = "/datasets/" + VISITS + "/offer";
        answers.set(offer, api.get(offer).ok());
        answers.withObject("/~1peers/items/0").remove(List.of("link", "linkError"));
        // A restore sets this in every ledger.
        answers.findParents("unknownSince").forEach(ledger -> ((ObjectNode) ledger).remove("unknownSince"));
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
