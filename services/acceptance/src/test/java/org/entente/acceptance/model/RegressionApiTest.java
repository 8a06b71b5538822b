package org.entente.acceptance.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.onnxruntime.OrtException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.TableReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Regressions over real HTTP: against R's fits of the pooled rows, and through every route that takes a model. */
class RegressionApiTest {
    private static final String HEART = "'analysis':'logistic','label':'disease','categorical':['cp'],"
            + "'columns':['age','sex','cp','trestbps','thalach','exang','oldpeak']";
    private static final String INSURANCE =
            "'analysis':'poisson','label':'claims','exposure':'holders','columns':['group','age']";
    private static final String COX = "'analysis':'cox','label':'status','time':'time'";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "heart|logistic|" + HEART,
                "heart|siteEffects|" + HEART + ",'siteEffects':true",
                "heart|logistic|" + HEART + ",'robust':true",
                "wine|linear|'analysis':'linear','label':'quality'",
                "wine|siteEffects|'analysis':'linear','label':'quality','siteEffects':true",
                "insurance|poisson|" + INSURANCE,
                "insurance|siteEffects|" + INSURANCE + ",'siteEffects':true,'robust':true",
                "insurance|weighted|'analysis':'linear','label':'rate','sampleWeight':'holders','columns':['group','age']",
                "lung|stratifiedEfron|" + COX + ",'columns':['age','sex','ph_ecog','wt_loss']",
                "breast|stratifiedEfron|" + COX
            })
    void agreesWithR(String name, String fit, String fields) throws IOException {
        Path folder = Path.of(System.getProperty("entente.data", ""), "regression", name);
        assumeTrue(Files.isDirectory(folder), "The public data sets are absent from " + folder);
        JsonNode all = JsonMapper.shared().readTree(folder.resolve("expected.json"));
        JsonNode expected = all.path("models").path(fit);
        List<String> files = new ArrayList<>();
        for (int site = 1; site <= all.path("sites").size(); site++) {
            String text = Files.readString(folder.resolve("site-" + site + ".csv"));
            files.add(fit.equals("weighted") ? withRate(text) : text);
        }
        TestFederation sites = TestFederation.shared(files.size());

        JsonNode result = sites.train(sites.upload(files), spec(fields)).path("result");

        JsonNode model =
                sites.api(1).get("/models/" + result.path("model").asString()).ok();
        assertThat(result.path("rounds").asInt()).isLessThanOrEqualTo(10);
        assertThat(model.at("/fit/rowsUsed")).isEqualTo(expected.path("rowsUsed"));
        Map.of(
                        "logLikelihood",
                        1e-4,
                        "nullLogLikelihood",
                        1e-4,
                        "aic",
                        1e-4,
                        "sigma",
                        1e-4,
                        "rSquared",
                        1e-4,
                        "concordance",
                        1e-3)
                .forEach((figure, percent) -> {
                    if (expected.has(figure)) {
                        assertThat(model.path("fit").path(figure).asDouble())
                                .as(figure)
                                .isCloseTo(expected.path(figure).asDouble(), withinPercentage(percent));
                    }
                });
        assertThat(model.path("coefficients")).hasSameSizeAs(expected.path("coefficients"));
        int at = 0;
        for (var term : expected.path("coefficients").properties()) {
            JsonNode found = model.path("coefficients").get(at++);
            JsonNode theirs = term.getValue();
            boolean robust = fields.contains("robust");
            double error = (robust ? expected.path("seHC0").path(term.getKey()) : theirs.path("se")).asDouble();
            assertThat(term.getKey())
                    .contains(found.hasNonNull("column") ? found.path("column").asString() : "Intercept");
            assertThat(found.path("estimate").asDouble())
                    .isCloseTo(theirs.path("estimate").asDouble(), within(1e-6 * error));
            assertThat(found.path("standardError").asDouble()).isCloseTo(error, withinPercentage(1e-4));
            if (!robust) {
                assertThat(found.path("low").asDouble())
                        .isCloseTo(theirs.path("lower95").asDouble(), within(1e-5 * error));
                assertThat(found.path("high").asDouble())
                        .isCloseTo(theirs.path("upper95").asDouble(), within(1e-5 * error));
                assertThat(found.path("p").asDouble())
                        .isCloseTo(theirs.path("p").asDouble(), withinPercentage(0.01));
            }
        }
    }

    private static String withRate(String insurance) {
        return insurance
                .lines()
                .map(line -> {
                    String[] cells = line.split(",", -1);
                    return line + ","
                            + (cells[0].equals("group")
                                    ? "rate"
                                    : Double.parseDouble(cells[3]) / Double.parseDouble(cells[2]));
                })
                .collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "logistic|'label':'ill','siteEffects':true",
                "linear|'label':'visits','siteEffects':true",
                "poisson|'label':'visits','exposure':'years','siteEffects':true",
                "cox|'label':'ill','time':'years'"
            })
    void predictsFromItsCoefficientsOnEveryRoute(String analysis, String fields) throws OrtException {
        TestFederation sites = TestFederation.shared(3);
        List<String> files =
                IntStream.range(0, 3).mapToObj(RegressionApiTest::patients).toList();
        String dataset = sites.upload(files);
        String id = sites.train(
                        dataset, spec("'analysis':'" + analysis + "','columns':['age','ward'],'holdout':0.2," + fields))
                .at("/result/model")
                .asString();
        Api api = sites.api(1);
        String path = "/models/" + id;
        JsonNode model = api.get(path).ok();
        String rows = "age,ward,years\n60,west,2\n50,east,2\n";

        JsonNode answer = api.post(path + "/predict", rows).ok();

        double score = coefficient(model, null, null)
                + coefficient(model, "site", "site-b")
                + coefficient(model, "ward", "west")
                + (60 - (analysis.equals("cox") ? model.at("/features/0/mean").asDouble() : 0))
                        * coefficient(model, "age", null);
        double expected = switch (analysis) {
            case "logistic" -> 1 / (1 + Math.exp(-score));
            case "linear" -> score;
            case "poisson" -> 2 * Math.exp(score);
            default -> Math.exp(score);
        };
        boolean classes = analysis.equals("logistic");
        assertThat(answer.at(classes ? "/predictions/0/probabilities/1" : "/predictions/0/value")
                        .asDouble())
                .isCloseTo(expected, within(1e-9));
        assertThat(answer.has("warnings")).isFalse();
        OnnxRuntime onnx = OnnxRuntime.run(
                api.get(path + "/export?format=onnx").bytes(),
                TableReader.read(rows.getBytes(UTF_8), ReadOptions.NONE).table());
        assertThat(classes ? onnx.probabilities()[0][1] : onnx.values()[0][0]).isCloseTo(expected, within(1e-9));
        assertThat(api.with("Accept", "text/csv")
                        .post(path + "/predict?id=ward", rows)
                        .text())
                .startsWith(classes ? "id,label,score," : "id,value,score\r\nwest,");
        api.post(path + "/predict?threshold=0.2", rows).expect(classes ? 200 : 400);

        assertThat(api.get(path + "/card").ok().path("coefficients")).isEqualTo(model.path("coefficients"));
        assertThat(api.get(path + "/export?format=card").text()).contains("## Coefficients", "ward = west");
        assertThat(api.get("/models?session=" + model.at("/provenance/session").asString())
                        .ok()
                        .at("/items/0/analysis")
                        .asString())
                .isEqualTo(analysis);
        assertThat(model.at("/holdout/rows").asInt()).isBetween(30, 42);
        assertThat(api.post(path + "/evaluate", Map.of("dataset", dataset))
                        .ok()
                        .at("/regression/rows")
                        .asInt())
                .isEqualTo(60);

        var file = (ObjectNode) api.get(path + "/export").ok();
        JsonNode imported = api.post("/models", file).expect(201);
        String copy = "/models/" + imported.path("id").asString();
        assertThat(imported.path("sha256")).isEqualTo(model.path("sha256"));
        assertThat(api.get(copy).ok().path("coefficients")).isEqualTo(model.path("coefficients"));
        assertThat(api.post(copy + "/predict", rows).ok()).isEqualTo(answer);
        file.withObject("/regression/report").put("analysis", analysis.equals("linear") ? "poisson" : "linear");
        api.post("/models", file).expect(400);
        api.delete(copy).expect(204);
    }

    private static double coefficient(JsonNode model, String column, String level) {
        return model.path("coefficients")
                .valueStream()
                .filter(one -> Objects.equals(one.path("column").stringValue(null), column)
                        && Objects.equals(one.path("level").stringValue(null), level))
                .mapToDouble(one -> one.path("estimate").asDouble())
                .sum();
    }

    private static String patients(int site) {
        Random random = new Random(site);
        return IntStream.range(0, 60)
                .mapToObj(row -> (30 + random.nextInt(50)) + "," + (random.nextBoolean() ? "east" : "west") + ","
                        + (1 + random.nextInt(9)) + "," + random.nextInt(6) + ","
                        + (random.nextBoolean() ? "yes" : "no"))
                .collect(Collectors.joining("\n", "age,ward,years,visits,ill\n", "\n"));
    }

    private static String spec(String fields) {
        return "{" + fields.replace('\'', '"') + "}";
    }
}
