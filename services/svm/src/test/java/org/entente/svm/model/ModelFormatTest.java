package org.entente.svm.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.IndexRange;
import org.entente.svm.encode.Landmarks;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

/** The fixtures are files that version 1 wrote. They must load, unchanged, for ever. */
class ModelFormatTest {
    private static final Target SIGNS = Target.of("label", List.of("1", "-1"), List.of(), Multiclass.ONE_VS_REST);

    @Test
    void bothStoredFormsGiveOneModelWhoseHashIsThatOfItsBytes() throws Exception {
        byte[] bytes = fixture("version-1.model");
        String sha256 =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        assertThat(Model.fromBytes(bytes).sha256()).isEqualTo(sha256);
        assertThat(parse(json()).toBytes()).isEqualTo(bytes);
    }

    @Test
    void aStoredKernelModelGivesTheSameBitsOnEveryMachine() throws IOException {
        var row = new Predictor(Model.fromBytes(fixture("version-1.model")))
                .predict(new TableBuilder("age", "dose", "ward")
                        .row(63, null, "east")
                        .build());
        row.next();
        assertThat(row.scores()).containsExactly(0.1784934384007662, 0.229860422568946, 5.2648520489808925);
    }

    @Test
    void aMillionIndexesStayARangeInBothForms() {
        double[] weights = new double[1_000_001];
        weights[999_999] = 2;
        Model model = new Model(new Encoding(Feature.indexes(1, 1_000_000), true, null), SIGNS, List.of(weights), null);
        assertThat(Model.fromBytes(model.toBytes()).encoding().features() instanceof IndexRange)
                .isTrue();
        Model read = parse(JsonMapper.shared().writeValueAsString(ModelDocument.of(model)));
        assertThat(read.encoding().features() instanceof IndexRange).isTrue();
        var row = new Predictor(read)
                .predict(TableBuilder.indexed()
                        .entries(1, new int[] {1_000_000}, new double[] {3})
                        .build());
        row.next();
        assertThat(row.scores()).containsExactly(6);
    }

    @Test
    void aKernelsPointsAreStoredButNeverInTheJson() {
        Encoding encoding = new Encoding(Feature.indexes(1, 1), true, new Landmarks(1, List.of(new double[] {4242.5})));
        Model model = new Model(encoding, SIGNS, List.of(new double[] {1, 0}), null);
        assertThat(Model.fromBytes(model.toBytes()).sha256()).isEqualTo(model.sha256());
        assertThat(JsonMapper.shared().writeValueAsString(ModelDocument.of(model)))
                .doesNotContain("4242.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version" : 1       | "version" : 2       | version is 2
            "bias" : 0.25       | "bias" : 0.26       | does not match its sha256
            "bias" : 0.25       | "bias" : 1e300      | within
            "scale" : 10.0      | "scale" : 0         | scale above 0
            "level" : "west"    | "level" : "EAST"    | comes twice
            "column" : "dose"   | "column" : "age"    | comes twice
            "features" : 5      | "features" : 6      | needs 6 weights
            "features" : 5      | "features" : 16000000 | at most
            "positive" : "b"    | "positive" : "a"    | out of the classes' order
            "label" : "kind"    | "label" : null      | lacks label
            "classes" : [ "a"   | "classes" : [ null  | null among classes
            """)
    void aTamperedDocumentIsRefusedWithTheCause(String from, String to, String cause) throws IOException {
        String tampered = json().replace(from, to);
        assertThatThrownBy(() -> parse(tampered))
                .isInstanceOf(InvalidModel.class)
                .hasMessageContaining(cause);
    }

    @Test
    void damagedBytesNeverFailInAnotherWay() throws IOException {
        byte[] bytes = fixture("version-1.model");
        Random random = new Random(1);
        for (int at = 0; at < bytes.length; at++) {
            byte[] cut = Arrays.copyOf(bytes, at);
            assertThatThrownBy(() -> Model.fromBytes(cut)).isInstanceOf(InvalidModel.class);
            byte[] changed = bytes.clone();
            changed[at] = (byte) random.nextInt();
            Throwable failure = catchThrowable(() -> Model.fromBytes(changed));
            assertThat(failure == null || failure instanceof InvalidModel)
                    .as("byte %d: %s", at, failure)
                    .isTrue();
        }
    }

    private static Model parse(String json) {
        return JsonMapper.shared().readValue(json, ModelDocument.class).toModel();
    }

    private static String json() throws IOException {
        return new String(fixture("version-1.json"), UTF_8);
    }

    private static byte[] fixture(String name) throws IOException {
        try (InputStream in = ModelFormatTest.class.getResourceAsStream("/models/" + name)) {
            return in.readAllBytes();
        }
    }
}
