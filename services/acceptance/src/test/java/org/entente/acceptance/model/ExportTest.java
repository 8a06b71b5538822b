package org.entente.acceptance.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.bwaldvogel.liblinear.Linear;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.entente.acceptance.support.Api;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.plan.Trained;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.model.Models;
import org.entente.participant.model.Provenance;
import org.entente.participant.web.ProblemType;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.Landmarks;
import org.entente.svm.model.Model;
import org.entente.svm.model.Multiclass;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ExportTest {
    private static final String ROWS = Clinics.file(5, 0.5);

    private final Clinics clinics = Clinics.trained();
    private final Api api = clinics.api(0);
    private final Api other = clinics.api(1);
    private final String export = clinics.path() + "/export";

    @Test
    void anImportPredictsAlikeCarriesNothingOfTheSiteAndCanBeDeleted() {
        String file = api.get(export).text();
        assertThat(file).doesNotContain("alone");
        JsonNode imported = other.post("/models", file).expect(201);
        String path = "/models/" + imported.path("id").asString();

        assertThat(imported.path("sha256"))
                .isEqualTo(api.get(clinics.path()).ok().path("sha256"));
        assertThat(other.get(path).ok().path("origin").asString()).isEqualTo("IMPORTED");
        assertThat(other.post(path + "/predict", ROWS).ok())
                .isEqualTo(api.post(clinics.path() + "/predict", ROWS).ok());
        other.delete(path).expect(204);
        other.post(path + "/predict", ROWS).problem(ProblemType.NOT_FOUND);
        other.get(clinics.path()).ok();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "label":"outcome"  | "label":"other"          | INVALID_REQUEST | sha256
            "members":[        | "members":[null,         | INVALID_REQUEST | members
            "weights":[        | "weights":["x",          | INVALID_REQUEST | weights
            "weights":[        | "weights":[1e999,        | INVALID_REQUEST | weights
            {"model":          | {"id":"../../x","model": | UNKNOWN_FIELD   | id
            "indexed":false    | "indexed":               | MALFORMED_JSON  | JSON
            """)
    void aChangedFileIsRefusedWithTheCause(String from, String to, ProblemType type, String cause) {
        assertThat(other.post("/models", api.get(export).text().replace(from, to))
                        .problem(type))
                .contains(cause);
    }

    @Test
    void theRealRuntimesLoadTheDownloadsAndEachIsAudited() throws Exception {
        byte[] onnx = api.get(export + "?format=onnx").bytes();
        String[] labels = OnnxRuntime.run(
                        onnx,
                        TableReader.read(ROWS.getBytes(UTF_8), ReadOptions.NONE).table())
                .labels();
        assertThat(labels)
                .containsExactlyElementsOf(
                        api.post(clinics.path() + "/predict", ROWS).ok().findValuesAsString("label"));
        assertThat(Linear.loadModel(new StringReader(
                                api.get(export + "?format=liblinear").text()))
                        .getNrFeature())
                .isEqualTo(5);
        assertThat(api.get("/audit/export").text()).contains("model.export", "onnx, sha256", "liblinear, sha256");
        assertThat(api.get(export + "?format=pmml").problem(ProblemType.INVALID_REQUEST))
                .contains("onnx");
    }

    @Test
    void aModelThatHoldsRowsPredictsButNeverLeaves() {
        String path = "/models/" + storeKernelOnRows();
        assertThat(api.post(path + "/predict", "{\"rows\": [{\"1\": 2}]}").ok().path("predictions"))
                .hasSize(1);
        assertThat(api.get(path).text()).doesNotContain("4242.5");
        for (String format : List.of("json", "onnx", "liblinear")) {
            assertThat(api.get(path + "/export?format=" + format).problem(ProblemType.UNSUPPORTED_EXPORT))
                    .contains("rows");
        }
    }

    @Test
    void aDamagedFileIsNeverTakenForTheModel() throws IOException {
        String id = storeKernelOnRows();
        try (Stream<Path> files =
                Files.list(clinics.sites().participant(0).folder().resolve("models"))) {
            Path file =
                    files.filter(one -> one.toString().contains(id)).findFirst().orElseThrow();
            byte[] bytes = Files.readAllBytes(file);
            bytes[bytes.length - 1] ^= 1;
            Files.write(file, bytes);
        }
        assertThat(api.get("/models/" + id).problem(ProblemType.INTERNAL_ERROR)).contains("damaged");
        api.delete("/models/" + id).expect(204);
    }

    private String storeKernelOnRows() {
        Encoding encoding = new Encoding(Feature.indexes(1, 1), true, new Landmarks(1, List.of(new double[] {4242.5})));
        Model model = Samples.model(encoding, List.of("a", "b"), Multiclass.ONE_VS_REST);
        List<String> members = clinics.sites().names();
        Trained trained =
                new Trained(model, members, StopReason.CONSENSUS, 1, null, null, null, null, null, null, List.of());
        Provenance provenance = Provenance.of(UUID.randomUUID(), 1, SessionSpec.of("d", members), trained);
        return clinics.sites().participant(0).bean(Models.class).store("d", model, provenance);
    }
}
