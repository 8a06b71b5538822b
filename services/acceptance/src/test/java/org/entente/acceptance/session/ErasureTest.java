package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.entente.acceptance.session.Fixtures.SPEC;
import static org.entente.acceptance.session.Fixtures.awaitState;
import static org.entente.acceptance.session.Fixtures.federation;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.rows;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Program;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.cli.Entente;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Searches a running participant's data folder, and the files that its process holds, for what was deleted. */
@EnabledOnOs(OS.LINUX)
class ErasureTest {
    private final TestFederation sites = federation(2);
    private final Api site = sites.api(1);
    private final Path folder = sites.participant(1).folder().toAbsolutePath();
    private final String secret = "Quixote" + UUID.randomUUID().toString().replaceAll("[^a-f]", "");

    @Test
    void anErasedDatasetLeavesNoCellAndNoOpenFile() throws IOException {
        String dataset = sites.upload(files(2));
        // The option puts the text into the dataset's record too.
        site.put("/datasets/" + dataset + "?autoApprove=site-a&missing=no" + secret, withSecretCell(1))
                .ok();
        String model = sites.train(dataset, SPEC).at("/result/model").asString();
        site.post("/models/" + model + "/evaluate", Map.of("dataset", dataset)).ok();
        site.post("/models/" + model + "/predict", rows(2, 5000)).ok();
        assertThat(filesWith(secret)).anyMatch(file -> file.startsWith("entente.db"));

        site.delete("/datasets/" + dataset).ok();

        assertThat(filesWith(secret)).isEmpty();
        await().untilAsserted(() -> assertThat(deletedFilesHeld("self", folder)).isEmpty());
    }

    @Test
    void aDeletedBatchAndReplacedRowsLeaveNothingEither() throws IOException {
        String route = "/datasets/" + TestFederation.unique("batches");
        site.put(route + "?missing=no" + secret, withSecretCell(0)).ok();
        site.put(route, rows(0, 80)).ok();
        assertThat(filesWith(secret)).isEmpty();

        JsonNode batch = site.post(route + "/rows", withSecretCell(1)).expect(201);
        assertThat(filesWith(secret)).isNotEmpty();
        site.delete(route + "/rows/" + batch.path("id").asString()).expect(204);

        assertThat(filesWith(secret)).isEmpty();
        await().untilAsserted(() -> assertThat(deletedFilesHeld("self", folder)).isEmpty());
    }

    @Test
    void aLevelIsGoneOnceItsDatasetAndItsModelOrSessionAre() throws IOException {
        String dataset = sites.upload(
                files(2).stream().map(csv -> csv.replace("east", secret)).toList());
        JsonNode session = sites.train(dataset, SPEC);
        site.delete("/datasets/" + dataset).ok();
        assertThat(filesWith(secret)).anyMatch(file -> file.startsWith("entente.db"));

        site.delete("/models/" + session.at("/result/model").asString()).expect(204);
        site.delete("/sessions/" + session.path("id").asString()).expect(204);

        assertThat(filesWith(secret)).isEmpty();
    }

    @Test
    void aDeletedModelLeavesItsSessionsRecordToo() throws IOException {
        String dataset = sites.upload(
                files(2).stream().map(csv -> csv.replace("east", secret)).toList());
        JsonNode session = sites.train(dataset, SPEC);
        site.delete("/datasets/" + dataset).ok();

        site.delete("/models/" + session.at("/result/model").asString()).expect(204);

        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(filesWith(secret)).isEmpty());
    }

    /** The heap is so small that the encoded rows go to mapped files. */
    @Test
    @Tag("slow")
    void erasureUnmapsTheEncodedRowsOfARunningSession(@TempDir Path home) throws IOException {
        Path data = home.resolve("data");
        List<String> command = Program.java(List.of(
                "-Xms256m",
                "-Xmx256m",
                Entente.class.getName(),
                "serve",
                "--entente.name=small",
                "--entente.data-dir=" + data,
                "--server.port=0",
                "--entente.peer.port=0"));
        try (var program = Program.start(home, Map.of("CLASSPATH", System.getProperty("java.class.path")), command)) {
            URI url = URI.create(program.awaitOutput("ready at (http://[\\d.:]+\\d)"));
            Api small =
                    Api.of(url, Files.readString(data.resolve("admin-token")).strip());
            String process = String.valueOf(program.process().pid());
            small.put("/datasets/wide", wideRows()).ok();
            String id = small.post("/sessions", """
                    {"dataset": "wide", "label": "y", "members": ["small"], "algorithm": "admm", "maxRounds": 100000, "tolerance": 1e-10}""").ok().path("id").asString();
            await().atMost(Api.PATIENCE)
                    .until(() -> deletedFilesHeld(process, data).stream().anyMatch(file -> file.contains("r--s")));

            small.delete("/datasets/wide").ok();

            assertThat(awaitState(small, id, "FAILED").at("/error/type").asString())
                    .isEqualTo(ProblemType.DATASET_UNAVAILABLE.urn());
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(
                            () -> assertThat(deletedFilesHeld(process, data)).isEmpty());
        }
    }

    /** One row has it, which is too few for it to become a level of a model. */
    private String withSecretCell(long seed) {
        return rows(seed, 400) + "50,1," + secret + ",ill\n";
    }

    /** 48 MB when encoded. */
    private static String wideRows() {
        var random = new Random(1);
        var csv = new StringBuilder(
                IntStream.range(0, 40).mapToObj(column -> "x" + column + ",").collect(Collectors.joining()) + "y\n");
        for (int row = 0; row < 150_000; row++) {
            random.ints(40, 1, 100).forEach(cell -> csv.append(cell).append(','));
            csv.append(row % 2).append('\n');
        }
        return csv.toString();
    }

    /** Another program reads the files, since closing one in this process would drop SQLite's locks on it. */
    private List<String> filesWith(String text) throws IOException {
        Process grep = new ProcessBuilder("grep", "-rlFis", text, ".")
                .directory(folder.toFile())
                .start();
        try (var found = grep.inputReader()) {
            return found.lines().map(file -> file.substring(2)).toList();
        }
    }

    /** The deleted files under the folder that the process still has mapped or open. */
    private static List<String> deletedFilesHeld(String process, Path folder) throws IOException {
        List<String> held = new ArrayList<>(Files.readAllLines(Path.of("/proc", process, "maps")));
        try (var descriptors = Files.newDirectoryStream(Path.of("/proc", process, "fd"))) {
            for (Path descriptor : descriptors) {
                try {
                    held.add(Files.readSymbolicLink(descriptor).toString());
                } catch (NoSuchFileException e) {
                    // It was closed after it had been listed.
                }
            }
        }
        String prefix = folder.toRealPath().toString();
        return held.stream()
                .filter(file -> file.contains(prefix) && file.endsWith("(deleted)"))
                .toList();
    }
}
