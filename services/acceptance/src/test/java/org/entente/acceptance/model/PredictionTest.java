package org.entente.acceptance.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Reply;
import org.entente.participant.web.ProblemType;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Model;
import org.entente.svm.model.ModelDocument;
import org.entente.svm.model.Multiclass;
import org.entente.svm.model.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class PredictionTest {
    private static final String ROW = "{\"rows\": [{\"age\": 70, \"ward\": \"007\", \"<b>dose</b>\": null}]}";

    private final Clinics clinics = Clinics.trained();
    private final Api api = clinics.api(1);
    private final String predict = clinics.path() + "/predict";

    @Test
    void aScoreIsWhatThePublishedFeaturesAndWeightsGive() {
        JsonNode model = api.get(clinics.path()).ok();
        double expected = model.at("/classifiers/0/bias").asDouble();
        for (int at = 0; at < model.path("features").size(); at++) {
            JsonNode feature = model.path("features").get(at);
            double weight = model.at("/classifiers/0/weights").get(at).asDouble();
            if (feature.path("column").asString().equals("age")) {
                expected += weight
                        * (70 - feature.path("mean").asDouble())
                        / feature.path("scale").asDouble();
            }
            expected += feature.path("level").asString().endsWith("7") ? weight : 0;
        }
        JsonNode prediction = api.post(predict, ROW).ok().at("/predictions/0");
        assertThat(prediction.at("/scores/0").asDouble()).isCloseTo(expected, within(1e-12));
        assertThat(prediction.path("label").asString()).isEqualTo(Clinics.POSITIVE);
        assertThat(prediction.at("/probabilities/1").asDouble()).isBetween(0.5, 1.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "age,ward,<b>dose</b>\n70,007,\n",
                "age,ward,<b>dose</b>,seen,fee\n70,007,,01/02/2024,\"1,234\"\n",
                "note;<B>DOSE</B>;Ward;Age\r\nnew;NA;7;70,0\r\n",
                "{\"rows\": [{\"AGE\": \"70\", \"ward\": 7, \"<b>dose</b>\": \"?\", \"outcome\": \"x\"}]}",
                "{\"age\": 70, \"ward\": \"007\", \"<b>dose</b>\": null}\n"
            })
    void oneRowGivesOnePredictionHoweverItIsWritten(String body) {
        assertThat(api.post(predict, body.getBytes(StandardCharsets.UTF_8)).ok().path("predictions"))
                .isEqualTo(api.post(predict, ROW).ok().path("predictions"));
    }

    @Test
    void anEmptyRowThatShiftsTheAnswersIsReportedAndAnIdentifierIsNot() {
        String rows =
                IntStream.rangeClosed(1, 30).mapToObj(id -> id + ",70,007,1\n").collect(Collectors.joining());
        JsonNode answer =
                api.post(predict, "id,age,ward,<b>dose</b>\n,,,\n" + rows).ok();
        assertThat(answer.path("predictions")).hasSize(30);
        assertThat(answer.path("warnings")).singleElement().asString().contains("left out: 1.");
    }

    @Test
    void aFileTakesTheOptionsOfAnUpload() {
        assertThat(api.post(predict + "?header=false&missing=-9&columns=age,ward,%3Cb%3Edose%3C/b%3E", "70,007,-9\n")
                        .ok()
                        .path("predictions"))
                .isEqualTo(api.post(predict, ROW).ok().path("predictions"));
        assertThat(api.post(predict + "?seperator=tab", ROW).problem(ProblemType.UNKNOWN_PARAMETER))
                .contains("seperator");
    }

    @Test
    void aLargeFileComesBackAsCsvInRowOrderAndAFormulaStaysText() {
        String body = Clinics.HEADER + "90,007,1,\n20,East,1,\n".repeat(20_000);
        Reply reply = api.with("Accept", "text/csv").post(predict, body);
        List<String> lines = reply.text().lines().toList();
        assertThat(reply.header("Content-Type")).startsWith("text/csv");
        assertThat(lines).hasSize(40_001);
        assertThat(lines.get(0)).isEqualTo("label,score,\"probability -1\",\"probability =1+1\"");
        assertThat(lines.get(39_999)).startsWith("\"'=1+1\",");
        assertThat(lines.get(40_000)).startsWith("-1,-");
    }

    @Test
    void aLevelThatLooksLikeADateMatchesWithoutAnOption() {
        Encoding days = new Encoding(List.of(new Feature.Level("day", "2020-01-31")), false, null);
        Target target = Target.of("y", List.of("a", "b"), List.of(), Multiclass.ONE_VS_REST);
        Model model = new Model(days, target, List.of(new double[] {2, -1}), null);
        String id = api.post("/models", Map.of("model", ModelDocument.of(model)))
                .ok()
                .path("id")
                .asString();
        assertThat(api.post("/models/" + id + "/predict", "day\n2020-01-31\n2020-02-01\n")
                        .ok()
                        .findValuesAsString("label"))
                .containsExactly("b", "a");
    }

    @Test
    void aThresholdDecidesTheLabelAndLeavesTheProbabilities() {
        String rows = Clinics.file(5, 0.5);
        JsonNode plain = api.post(predict, rows).ok();
        JsonNode eager = api.post(predict + "?threshold=0.05", rows).ok();
        assertThat(eager.findValues("probabilities")).isEqualTo(plain.findValues("probabilities"));
        assertThat(eager.findValues("label")).isNotEqualTo(plain.findValues("label"));
        assertThat(eager.path("predictions"))
                .allMatch(row -> row.path("label")
                        .asString()
                        .equals(row.at("/probabilities/1").asDouble() >= 0.05 ? Clinics.POSITIVE : "-1"));
        assertThat(plain.has("warnings")).isFalse();
        for (String wrong : List.of("5", "NaN", "-0.1")) {
            assertThat(api.post(predict + "?threshold=" + wrong, ROW).problem(ProblemType.INVALID_REQUEST))
                    .contains("0 to 1");
        }
    }

    @Test
    void anIdComesBackDigitForDigitAndNeverAsAFormula() {
        List<String> ids = List.of("00417", "12345678901234567891", "1.50", "2020-01-31", "=A1");
        String rows = "Case,age,ward,<b>dose</b>\n"
                + ids.stream().map(id -> id + ",70,007,1\n").collect(Collectors.joining());
        assertThat(api.post(predict + "?id=case", rows).ok().findValuesAsString("id"))
                .isEqualTo(ids);
        assertThat(api.with("Accept", "text/csv")
                        .post(predict + "?id=case", rows)
                        .text()
                        .lines()
                        .map(line -> line.substring(0, line.indexOf(','))))
                .containsExactly("id", "00417", "12345678901234567891", "1.50", "\"2020-01-31\"", "\"'=A1\"");
        assertThat(api.post(predict + "?id=n", ROW.replace("{\"age", "{\"n\": 9007199254740993, \"age"))
                        .ok()
                        .findValuesAsString("id"))
                .containsExactly("9007199254740993");
        assertThat(api.post(predict + "?id=age", ROW).ok().findValuesAsString("id"))
                .containsExactly("70");
        assertThat(api.post(predict + "?id=mrn", ROW).problem(ProblemType.SCHEMA_MISMATCH))
                .contains("'mrn'");
    }

    @Test
    void unknownLevelsAndFarValuesAreCountedByColumn() {
        String rows = "age,ward,<b>dose</b>\n70,007,1\n25550,West,1\n60,North,1\n";
        assertThat(api.post(predict, rows).ok().path("warnings").valueStream().map(JsonNode::asString))
                .satisfiesExactly(
                        far -> assertThat(far).contains("'age'", "1 of 3 rows, first in row 2"),
                        unknown -> assertThat(unknown).contains("'ward'", "2 of 3 rows"));
        assertThat(api.with("Accept", "text/csv").post(predict, rows).header("Entente-Warning"))
                .contains("'age'");
    }

    @Test
    void aNumberThatIsTakenForADateIsReported() {
        Encoding days = new Encoding(List.of(new Feature.Numeric("admitted", 45_000, 100)), false, null);
        Target target = Target.of("y", List.of("a", "b"), List.of(), Multiclass.ONE_VS_REST);
        Model model = new Model(days, target, List.of(new double[] {1, 0}), null);
        String path = "/models/"
                + api.post("/models", Map.of("model", ModelDocument.of(model)))
                        .ok()
                        .path("id")
                        .asString() + "/predict";
        JsonNode compact = api.post(path, "admitted\n20230415\n").ok();
        assertThat(compact.path("predictions"))
                .isEqualTo(api.post(path, "admitted\n2023-04-15\n").ok().path("predictions"));
        assertThat(compact.path("warnings")).singleElement().asString().contains("admitted", "date");
    }

    @Test
    void noRowsGiveNoPredictions() {
        assertThat(api.post(predict, "{\"rows\": []}").ok().path("predictions").toString())
                .isEqualTo("[]");
    }

    @Test
    void whatDoesNotFitIsRefusedWithItsCause() {
        assertThat(api.post(predict, "age,ward\n70,East\n").problem(ProblemType.SCHEMA_MISMATCH))
                .contains("'<b>dose</b>'");
        assertThat(api.post(predict, ROW.replace("70", "\"old\"")).problem(ProblemType.SCHEMA_MISMATCH))
                .contains("'age'", "row 1");
        assertThat(api.post(predict, "1 1:0.5 2:3\n").problem(ProblemType.SCHEMA_MISMATCH))
                .contains("LIBSVM");
        assertThat(api.post(predict, "{\"rowz\": []}").problem(ProblemType.UNREADABLE_FILE))
                .contains("rowz");
        assertThat(api.post(predict).problem(ProblemType.UNREADABLE_FILE)).contains("empty");
        api.post(predict, "old,East\n").problem(ProblemType.SCHEMA_MISMATCH);
        api.with("Accept", "application/xml").post(predict, ROW).problem(ProblemType.NOT_ACCEPTABLE);
        api.post("/models/none/predict", ROW).problem(ProblemType.NOT_FOUND);
    }
}
