package org.entente.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.demo.OperatorClient;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A site on Spark, in this process, trains with two ordinary ones. */
@Timeout(300)
class LakeSessionsTest {

    private static final String ALL = "north,bank,south";
    private static final String FEW = "'columns': ['age', 'sex', 'cp', 'thalach', 'oldpeak'], ";

    @TempDir
    static Path folder;

    private static Path root;
    private static List<LocalParticipant> sites = List.of();
    private static OperatorClient bank;
    private static OperatorClient north;
    private static OperatorClient south;

    @BeforeAll
    static void start() throws IOException {
        SharedCases.assumePresent();
        root = Files.createDirectory(folder.resolve("lake"));
        sites = List.of(
                LocalParticipant.start(
                        "bank",
                        folder.resolve("bank"),
                        "entente.spark.master=local[2]",
                        // So little memory that encoded rows are read from disk in every pass.
                        "spark.memory.fraction=0.0001",
                        "logging.level.org.apache.spark.storage=error",
                        "entente.datasets.lakes.main.root=" + root),
                LocalParticipant.start("north", folder.resolve("north")),
                LocalParticipant.start("south", folder.resolve("south")));
        LocalParticipant.introduce(sites);
        bank = sites.get(0).client();
        north = sites.get(1).client();
        south = sites.get(2).client();
        SharedCases.shareHeart(root, "heart", bank, north, south);
        String third = Files.readString(SharedCases.heart(3));
        bank.put(
                "/datasets/uploaded" + Sessions.EVERYONE,
                Files.readString(SharedCases.heart(1)) + third.substring(third.indexOf('\n') + 1));
        north.put("/datasets/uploaded" + Sessions.EVERYONE, SharedCases.heart(2));
        south.put("/datasets/uploaded" + Sessions.EVERYONE, SharedCases.heart(4));
    }

    @AfterAll
    static void stop() {
        sites.forEach(LocalParticipant::close);
    }

    private static JsonNode train(String dataset, String fields) {
        return Sessions.succeeded(bank, Sessions.propose(bank, dataset, ALL, fields));
    }

    private static int cachedOnTheCluster() {
        return sites.get(0)
                .bean(SparkCluster.class)
                .context()
                .getPersistentRDDs()
                .size();
    }

    @Test
    void aLogisticFitIsRs() {
        SharedCases.assertHeartFit(Sessions.model(bank, train("heart", SharedCases.HEART)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'label': 'disease', 'C': [0.01, 1], 'folds': 2, 'holdout': 0.2, 'probability': true, 'where': [{'column': 'age', 'op': '>', 'value': 50}]",
                "'label': 'disease', 'kernel': {'type': 'rbf', 'features': 40}, 'seed': 1",
                "'label': 'trestbps', 'analysis': 'linear', 'robust': true, 'holdout': 0.2",
                "'label': 'trestbps', 'analysis': 'poisson'"
            })
    void theObjectiveIsThatOfTheSameRowsUploaded(String fields) {
        JsonNode uploaded = train("uploaded", FEW + fields);
        JsonNode onSpark = train("heart", FEW + fields);

        assertThat(onSpark.at("/result/objective").asDouble())
                .isPositive()
                .isCloseTo(uploaded.at("/result/objective").asDouble(), withinPercentage(0.3));
        assertThat(onSpark.path("warnings")).isEqualTo(uploaded.path("warnings"));
    }

    @Test
    void aSummaryIsThatOfTheSameRowsUploaded() {
        List<JsonNode> summaries = Stream.of("uploaded", "heart")
                .map(dataset -> train(dataset, FEW + "'analysis': 'summary', 'label': 'disease'"))
                .map(session -> bank.get("/sessions/" + session.path("id").asString() + "/summary"))
                .toList();

        assertThat(summaries.get(1).path("rows").asLong()).isEqualTo(920);
        for (String figure : List.of("present", "percentiles", "histogram")) {
            assertThat(summaries.get(1).findValues(figure))
                    .isNotEmpty()
                    .isEqualTo(summaries.get(0).findValues(figure));
        }
    }

    @Test
    void aPrivateSessionTrainsAModelThatAnUploadCanJudgeAndALakeCannot() {
        JsonNode session = train(
                "heart",
                FEW
                        + "'label': 'disease', 'maxRounds': 20, 'privacy': {'epsilon': 8, 'delta': 1e-6, 'classes': ['no', 'yes']}");

        String evaluate = "/models/" + session.at("/result/model").asString() + "/evaluate";
        assertThat(bank.post(evaluate, Map.of("dataset", "uploaded"))
                        .at("/metrics/accuracy")
                        .asDouble())
                .isGreaterThan(0.6);
        assertThatThrownBy(() -> bank.post(evaluate, Map.of("dataset", "heart")))
                .hasMessageContaining("heart lies in a lake");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'analysis': 'cox', 'time': 'age' | analysis cox",
                "'algorithm': 'admm' | algorithm admm",
                "'online': true | an online session",
                "'overlap': 'chol' | overlap"
            })
    void whatCannotRunIsRefusedByName(String fields, String name) {
        assertThatThrownBy(() -> Sessions.propose(bank, "heart", ALL, "'label': 'disease', " + fields))
                .hasMessageContaining(name + " cannot run");
    }

    @Test
    void aForecastIsThatOfTheSameRowsUploaded() {
        List<JsonNode> forecasts = Stream.of("uploaded", "heart")
                .map(dataset -> Map.of(
                        "dataset",
                        dataset,
                        "members",
                        List.of("bank", "north"),
                        "label",
                        "disease",
                        "privacy",
                        Map.of("epsilon", 1, "delta", 1e-6)))
                .map(spec -> bank.post("/sessions/forecast", spec))
                .toList();

        assertThat(forecasts.get(1)).isNotEmpty().isEqualTo(forecasts.get(0));
    }

    @Test
    void aStewardCanRenameALakesColumnsAndLabels() throws IOException, InterruptedException {
        SharedCases.shareHeart(root, "german", bank, north, south);
        for (String name : List.of("a.csv", "b.csv")) {
            Path file = root.resolve("german").resolve(name);
            Files.writeString(
                    file, Files.readString(file).replace("age,", "Alter,").replace("yes", "krank"));
        }
        Sessions.delete(bank, "/datasets/german");
        bank.put("/datasets/german/lake", Map.of("lake", "main", "path", "german", "format", "csv"));
        String session = Sessions.propose(north, "german", ALL, SharedCases.HEART);
        Sessions.until(bank, session, known -> true);

        bank.post(
                "/sessions/" + session + "/approve",
                Map.of("columns", Map.of("Alter", "age"), "labels", Map.of("krank", "yes")));

        SharedCases.assertHeartFit(Sessions.model(bank, Sessions.succeeded(bank, session)));
        Sessions.delete(bank, "/datasets/german");
    }

    @Test
    void aPeersProposalThatCannotRunIsNotApprovedInAdvance() {
        JsonNode ended = Sessions.ended(
                north, Sessions.propose(north, "heart", ALL, FEW + "'label': 'disease', 'algorithm': 'admm'"));

        assertThat(ended.at("/error/detail").asString()).contains("bank", "algorithm admm cannot run");
    }

    @Test
    void aChangedFileFailsTheSessionByNameAndErasureLeavesTheFiles() throws IOException, InterruptedException {
        await().until(() -> cachedOnTheCluster() == 1);
        SharedCases.shareHeart(root, "moving", bank, north, south);
        south.put("/datasets/moving/auto-approve", Map.of("peers", List.of()));
        String session = Sessions.propose(bank, "moving", ALL, SharedCases.HEART);
        Files.writeString(
                root.resolve("moving/b.csv"), "50,1,1,95,0,,0,127,0,0.7,1,,,yes\n", StandardOpenOption.APPEND);
        Sessions.until(south, session, known -> true);
        south.post("/sessions/" + session + "/approve", Map.of());

        assertThat(Sessions.ended(bank, session).at("/error/detail").asString()).contains("b.csv has changed");
        assertThatThrownBy(() -> Sessions.propose(bank, "moving", ALL, SharedCases.HEART))
                .hasMessageContaining("b.csv has changed");

        assertThat(cachedOnTheCluster()).isEqualTo(2);
        assertThat(Sessions.delete(bank, "/datasets/moving")).isEqualTo(200);
        assertThat(cachedOnTheCluster()).isEqualTo(1);
        assertThat(root.resolve("moving/a.csv")).hasSameTextualContentAs(SharedCases.heart(1));
    }

    @Test
    void aCancelledSessionLeavesNoJobAndNoEncodedRows() {
        String session =
                Sessions.propose(bank, "heart", ALL, FEW + "'label': 'disease', 'C': [0.1, 1, 10, 100], 'folds': 10");
        assertThat(Sessions.until(bank, session, now -> now.hasNonNull("pass") && cachedOnTheCluster() > 1)
                        .at("/pass/parts")
                        .asInt())
                .isEqualTo(2);

        assertThat(Sessions.state(bank.post("/sessions/" + session + "/cancel", Map.of())))
                .isEqualTo("CANCELLED");

        var jobs = sites.get(0).bean(SparkCluster.class).context().statusTracker();
        await().until(() -> cachedOnTheCluster() == 1 && jobs.getActiveJobIds().length == 0);
    }
}
