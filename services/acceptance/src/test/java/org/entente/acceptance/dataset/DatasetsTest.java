package org.entente.acceptance.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.acceptance.support.TestFederation.unique;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Reply;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.dataset.DatasetVersion;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.web.ProblemType;
import org.entente.svm.table.Cursor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class DatasetsTest {

    private static final String FILE = "age,sex\n63,male\n?,female\n";

    private final LocalParticipant site = TestFederation.shared(1).participant(0);
    private final Api api = Api.of(site);
    private final Datasets datasets = site.bean(Datasets.class);
    private final String name = unique("rows");
    private final String path = "/datasets/" + name;

    @Test
    void anUploadIsDescribedWithItsGuesses() {
        JsonNode dataset = api.put(path + "?autoApprove=a,b", "age;sex\n63,5;male\n?;female\n")
                .expect(200);

        assertThat(dataset.path("rows").asInt()).isEqualTo(2);
        assertThat(dataset.at("/columns/0").toString())
                .isEqualTo("{\"name\":\"age\",\"type\":\"number\",\"missing\":1,\"content\":\"values\"}");
        assertThat(dataset.path("guesses").findValuesAsString("value")).contains("csv", "semicolon", "comma", "?");
        assertThat(api.get(path).expect(200)).isEqualTo(dataset);
        assertThat(api.get("/datasets?pageSize=1000").ok().path("items")).contains(dataset);
        assertThat(datasets.current(name).autoApprove()).containsExactly("a", "b");

        api.put(path + "/auto-approve", "{\"peers\": [\"c\"]}").expect(200);
        assertThat(datasets.current(name).autoApprove()).containsExactly("c");
    }

    @Test
    void aBrokenFileIsRefusedWithItsPlaceAndChangesNothing() {
        JsonNode before = api.put(path, FILE).ok();

        Reply refusal = api.put(path, "age,sex\n1,male\n2,\"secret\n3,male\n");

        assertThat(refusal.problem(ProblemType.UNREADABLE_FILE)).contains("line 3, column 2", "never closed");
        assertThat(refusal.json().path("line").asInt()).isEqualTo(3);
        assertThat(refusal.json().path("column").asInt()).isEqualTo(2);
        assertThat(api.get(path).ok()).isEqualTo(before);
        assertThat(firstColumn(datasets.current(name))).containsExactly("63", null);
    }

    @Test
    void badNamesAndOptionsAreNamed() {
        assertThat(api.put("/datasets/-x", FILE).problem(ProblemType.INVALID_REQUEST))
                .contains("name");
        assertThat(api.put(path + "?decimal=dot", FILE).problem(ProblemType.UNREADABLE_FILE))
                .contains("comma or point");
        assertThat(api.put(path + "?delimiter=tab", FILE).problem(ProblemType.UNKNOWN_PARAMETER))
                .contains("separator");
        api.get(path).problem(ProblemType.NOT_FOUND);
    }

    @Test
    void aMultipartFormAndAFormContentTypeAreRead() {
        String form = "--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\n" + FILE
                + "\r\n--cut--\r\n";

        JsonNode multipart = api.with("Content-Type", "multipart/form-data; boundary=cut")
                .put(path, form)
                .ok();
        JsonNode plain = api.with("Content-Type", "application/x-www-form-urlencoded")
                .put(path, FILE)
                .ok();

        assertThat(multipart.path("rows").asInt()).isEqualTo(2);
        assertThat(multipart.path("columns")).isEqualTo(plain.path("columns"));
    }

    @Test
    void batchesComeAndGoByIdAndInheritTheOptions() {
        api.put(path + "?missing=-999", FILE).ok();

        Reply added = api.post(path + "/rows", "SEX;Age\nmale;40\nmale;-999\n");
        String batch = path + "/rows/" + added.expect(201).path("id").asString();
        api.post(path + "/rows", "{\"rows\": [{\"age\": 7, \"sex\": null}]}").expect(201);

        assertThat(added.header("Location")).isEqualTo("/api/v1" + batch);
        assertThat(api.get(batch).ok()).isEqualTo(added.json());
        assertThat(firstColumn(datasets.current(name))).containsExactly("63", null, "40", null, "7");
        assertThat(api.get(path).ok().at("/columns/0/missing").asInt()).isEqualTo(2);

        api.delete(batch).expect(204);

        assertThat(firstColumn(datasets.current(name))).containsExactly("63", null, "7");
        assertThat(api.get(path + "/rows").ok().path("items")).hasSize(2);
        api.delete(batch).problem(ProblemType.NOT_FOUND);
    }

    @Test
    void aBatchMustFitAndTheLastOneStays() {
        JsonNode before = api.put(path, FILE).ok();
        String only = api.get(path + "/rows").ok().at("/items/0/id").asString();

        assertThat(api.post(path + "/rows", "age,gender\n1,male\n").problem(ProblemType.SCHEMA_MISMATCH))
                .contains("lacks [sex]", "adds [gender]");
        assertThat(api.post(path + "/rows", "age,sex\nold,male\n").problem(ProblemType.SCHEMA_MISMATCH))
                .contains("'age'");
        assertThat(api.post(path + "/rows", "1 1:2\n").problem(ProblemType.SCHEMA_MISMATCH))
                .contains("LIBSVM");
        api.delete(path + "/rows/" + only).problem(ProblemType.CONFLICT);
        assertThat(api.get(path).ok()).isEqualTo(before);
    }

    @Test
    void erasureRemovesPinnedRowsFromTheDiskToo() throws IOException {
        UUID session = UUID.randomUUID();
        api.put(path, "age,sex\n63,first-secret\n").ok();
        datasets.pin(name, session);
        api.put(path, "age,sex\n64,second-secret\n").ok();
        assertThat(stored(site.folder())).contains("first-secret", "second-secret");

        api.delete(path).expect(200);

        assertThat(stored(site.folder())).doesNotContain("first-secret", "second-secret");
        assertThat(datasets.pinned(session)).isEmpty();
        api.delete(path).problem(ProblemType.NOT_FOUND);
    }

    @Test
    void aStartClearsHalfAFileAndThePinOfASessionThatWasNeverStored(@TempDir Path folder) throws IOException {
        UUID session = UUID.randomUUID();
        try (LocalParticipant first = LocalParticipant.start("alone", folder, "entente.datasets.max-size=1KB")) {
            Api.of(first).put(path, "age,sex\n63,first-secret\n").ok();
            first.bean(Datasets.class).pin(name, session);
            Api.of(first).put(path, "age,sex\n64,male\n").ok();
            assertThat(Api.of(first).put(path, FILE.repeat(99)).problem(ProblemType.TOO_LARGE))
                    .contains("max-size");
            Path leftover = Files.writeString(folder.resolve("datasets/" + UUID.randomUUID() + ".table"), "half");
            assertThat(firstColumn(first.bean(Datasets.class).pinned(session).orElseThrow()))
                    .containsExactly("63");

            try (LocalParticipant second = first.restart()) {
                Datasets restarted = second.bean(Datasets.class);
                assertThat(leftover).doesNotExist();
                assertThat(restarted.pinned(session)).isEmpty();
                assertThat(firstColumn(restarted.current(name))).containsExactly("64");
                assertThat(stored(folder)).doesNotContain("first-secret");
            }
        }
    }

    private static List<String> firstColumn(DatasetVersion dataset) {
        List<String> cells = new ArrayList<>();
        for (Cursor row = dataset.table().cursor(); row.next(); ) {
            cells.add(row.text(0));
        }
        return cells;
    }

    /** Everything in the folders that may hold rows. */
    private static String stored(Path site) throws IOException {
        var all = new StringBuilder();
        for (String folder : List.of("datasets", "scratch")) {
            try (var files = Files.list(Files.createDirectories(site.resolve(folder)))) {
                for (Path file : files.filter(file -> file.toString().endsWith(".table")
                                || file.toString().endsWith(".tmp"))
                        .toList()) {
                    all.append(Files.readString(file, StandardCharsets.ISO_8859_1));
                }
            }
        }
        return all.toString();
    }
}
