package org.entente.acceptance.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.Release;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The pages of analysts and admins, each worked and inspected. {@link StewardTest} has the others. */
@Tag("slow")
class ConsolePagesTest {

    private static Chromium chromium;
    private static TestFederation sites;
    private static Api api;
    private static JsonNode first;

    @BeforeAll
    static void start(@TempDir Path folder) {
        chromium = Chromium.start();
        sites = new TestFederation(List.of(
                LocalParticipant.start("cleveland", folder.resolve("a")),
                LocalParticipant.start("university-hospital-of-zurich", folder.resolve("b"))));
        LocalParticipant.introduce(sites.participants());
        api = sites.api(0);
        for (int site = 0; site < 2; site++) {
            sites.api(site)
                    .put("/datasets/patients?autoApprove=cleveland", Patients.csv(site))
                    .ok();
            sites.api(site)
                    .put("/datasets/follow-up?autoApprove=cleveland", Patients.followedUp(site))
                    .ok();
        }
        first = sites.train("patients", """
                {"name": "Baseline", "label": "diagnosis", "holdout": 0.25, "C": [0.1, 1], "folds": 2, "seed": 7,
                 "classWeight": "balanced", "topology": {"type": "line"}, "waitLimit": "PT5M"}""");
    }

    @AfterAll
    static void stop() {
        if (chromium != null) {
            chromium.close();
            sites.participants().forEach(LocalParticipant::close);
        }
    }

    @Test
    void aSessionIsRerunWithOneChangeAndComparedWithTheFirst() {
        try (Tab tab = open("Sessions")) {
            tab.link("Baseline").click();
            tab.sees("Handed to");
            tab.inspect("session");
            tab.link("Rerun with changes").click();
            tab.field("Name").fill("Without pressure");
            tab.page().getByText("Columns and rows").click();
            tab.field("pressure").check();
            tab.button("Review").click();
            tab.sees("What would leave this site");
            tab.inspect("rerun");
            tab.button("Approve and propose").click();
            tab.sees("Open the model");

            ObjectNode expected = ((ObjectNode) first.path("spec")).deepCopy().put("name", "Without pressure");
            expected.putArray("exclude").add("pressure");
            assertThat(newest().path("spec")).isEqualTo(expected);

            tab.link("Compare").click();
            tab.field("Second session").selectOption(first.path("id").asString());
            tab.button("Compare").click();
            assertThat(tab.page().locator("section:has-text('Terms that differ') > .scroll td:first-child"))
                    .hasText(new String[] {"Name", "Columns left out"});
            tab.inspect("compare");
        }
    }

    @Test
    void listsAndTheModelsPageShowTheFiguresThatTheApiHas() {
        JsonNode evaluation = api.get("/models/" + first.at("/result/model").asString() + "/card")
                .ok()
                .at("/provenance/evaluation");
        String accuracy = String.format(
                Locale.ROOT, "%.1f%%", 100 * evaluation.path("accuracy").asDouble());
        try (Tab tab = open("Sessions")) {
            for (String list : List.of("Sessions", "Models")) {
                tab.goTo(list);
                assertThat(tab.page().locator("tr:has-text('Baseline')").textContent())
                        .contains(accuracy, String.join(", ", sites.names()));
                tab.inspect(list);
            }
            tab.link("Baseline").click();
            assertThat(tab.page().locator(".matrix td"))
                    .containsText(evaluation
                            .path("confusion")
                            .valueStream()
                            .flatMap(JsonNode::valueStream)
                            .map(JsonNode::asString)
                            .toArray(String[]::new));
            tab.inspect("model");
        }
    }

    @Test
    void thePrivateFormShowsTheBudgetAndTheLikelyLossesBeforeAnythingIsCharged() {
        try (Tab tab = open("Datasets")) {
            tab.inspect("datasets");
            tab.link("patients").click();
            tab.sees("How the file was read");
            tab.inspect("dataset");
            tab.link("New session").click();
            tab.field("Column to predict").selectOption("diagnosis");
            tab.field("Train with differential privacy").check();
            tab.sees("has ε = 10 and δ = 1e-4 left");
            tab.field("Classes").fill("healthy, ill");
            tab.button("Review").click();
            tab.sees("1 whole column: ward");
            tab.page().getByText("Declare public ranges and values").click();
            tab.inspect("new-private-session");

            tab.field("Values of ward").fill("ward A, \"ward B, east\"");
            tab.field("Least age").fill("18");
            tab.field("Greatest age").fill("99");
            tab.button("Review").click();
            tab.sees("The rarer values of ward");
            assertThat(api.get("/datasets/patients/ledger").ok().path("charges"))
                    .isEmpty();
            tab.button("Approve and propose").click();
            tab.sees("Open the model");
            assertThat(api.get("/sessions")
                            .ok()
                            .at("/items/0/spec/privacy/columns")
                            .toString())
                    .isEqualTo(
                            "[{\"name\":\"age\",\"min\":18.0,\"max\":99.0},{\"name\":\"ward\",\"levels\":[\"ward A\",\"ward B, east\"]}]");
        }
    }

    @Test
    void aDatasetsPolicyIsTightenedAndALaxerOneIsRefusedWithALinkToThePage() {
        try (Tab tab = open("Policy")) {
            tab.inspect("policy");
            tab.link("patients").click();
            tab.field("Budget of ε for all sessions on a dataset").fill("11");
            tab.button("Save").click();
            assertThat(tab.page().locator("[role=alert]")).containsText("The Policy page shows the site's");
            tab.wasRefused(400);
            tab.inspect("dataset-policy");
            tab.field("Budget of ε for all sessions on a dataset").fill("");
            tab.field("Fewest members of a session").fill("2");
            tab.button("Save").click();
            tab.sees("Saved");
            assertThat(api.get("/datasets/patients/policy").ok().path("own").toString())
                    .isEqualTo("{\"minMembers\":2}");
        }
    }

    @Test
    void aTokenIsMadeAndRevokedAndAPeerShowsItsVersion() {
        try (Tab tab = open("Tokens")) {
            tab.field("Name").fill("data-office");
            tab.page().getByText("steward:").click();
            tab.button("Make token").click();
            Api holder = api.as(tab.page().locator("pre").textContent());
            holder.get("/audit").ok();
            tab.inspect("tokens");
            tab.button("Revoke").click();
            tab.page().locator("dialog .primary").click();
            tab.sees("Revoked");
            assertThat(holder.get("/audit").status()).isEqualTo(401);

            tab.goTo("Peers");
            assertThat(tab.page().locator("tbody")).containsText("Entente " + Release.version());
            assertThat(tab.page().locator(".version")).hasText("Entente " + Release.version());
            tab.inspect("peers");
        }
    }

    @Test
    void aLogisticRegressionIsProposedReadAndUsed() throws IOException {
        try (Tab tab = open("Sessions")) {
            startStudy(tab, "logistic");
            tab.field("Column to predict").selectOption("diagnosis");
            tab.field("Also test each site on a model of the other sites’ rows").check();
            tab.page().getByText("Columns and rows").first().click();
            tab.field("Columns to use").selectOption("columns");
            List.of("age", "smoker", Patients.FORMULA)
                    .forEach(name -> tab.field(name).check());
            tab.field("Only rows whose").selectOption("age");
            tab.field("Comparison").selectOption(">=");
            tab.field("Value").fill("40");
            tab.page().getByText("Settings of the regression").click();
            tab.field("Column of categories").selectOption("smoker");
            tab.field("Its reference value").fill("never");
            tab.button("Review").click();
            tab.sees("age is at least 40");
            assertThat(tab.page().locator(".values li"))
                    .containsText(new String[] {"age", "healthy", "ill", "daily", "never"});
            tab.inspect("new-regression");
            tab.button("Approve and propose").click();
            tab.sees("Open the model");
            tab.sees("Protocol version 2");
            tab.inspect("regression-session");

            tab.link("Open the model").click();
            tab.sees("Each site left out in turn");
            JsonNode model = api.get("/models/" + newest().at("/result/model").asString())
                    .ok();
            JsonNode smoking = model.path("coefficients")
                    .valueStream()
                    .filter(one -> one.path("level").asString("").equals("daily"))
                    .findFirst()
                    .orElseThrow();
            assertThat(tab.page().locator(".forest")).containsText("smoker = daily against never");
            assertThat(tab.page().locator(".forest .interval")).hasCount(3);
            assertThat(tab.page().locator("section:has(h2:text-is('Calibration')) .dot"))
                    .hasCount(model.at("/holdout/calibration").size());
            assertThat(tab.download(tab.button("Download as CSV").first()))
                    .contains(
                            "\"'" + Patients.FORMULA + "\"",
                            "\"daily\",\"never\"," + smoking.path("estimate").asDouble());

            tab.field("age").fill("400");
            tab.field("Threshold").fill("1");
            tab.field("smoker").selectOption("never");
            tab.button("Predict").click();
            assertThat(tab.page().locator("form .notice.warn")).containsText("age");
            tab.field("age").fill("70");
            tab.button("Predict").click();
            tab.sees("Prediction: healthy");
            tab.page().getByText("Predict a whole file").click();
            tab.choose("File of rows", "new.csv", "bed,age,smoker," + Patients.FORMULA + "\n007,70,weekly,120\n");
            tab.field("Column to carry through").fill("bed");
            assertThat(tab.download(tab.button("Download predictions"))).contains("007,");
            assertThat(tab.page().locator("form .notice.warn")).containsText("smoker");
            tab.inspect("logistic-model");

            tab.link("Its session").click();
            JsonNode spec = newest().path("spec");
            tab.link("Rerun with changes").click();
            tab.button("Review").click();
            tab.button("Approve and propose").click();
            tab.sees("Open the model");
            assertThat(newest().path("spec")).isEqualTo(spec);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "linear, months, , , Root mean squared error",
        "poisson, visits, Exposure, months, Rate ratios",
        "cox, died, Column of the time, months, Hazard ratios"
    })
    void aRegressionOnNumbersHasItsOwnFieldsAndPredictsAValue(
            String analysis, String label, String field, String column, String shown) {
        try (Tab tab = open("Sessions")) {
            startStudy(tab, analysis);
            assertThat(tab.field("Train with differential privacy")).hasCount(0);
            tab.field(analysis.equals("cox") ? "Column of the event" : "Column to predict")
                    .selectOption(label);
            if (field != null) {
                tab.field(field).selectOption(column);
            }
            tab.button("Review").click();
            tab.button("Approve and propose").click();
            tab.link("Open the model").click();
            tab.sees(shown);
            tab.page().getByText("Test on another dataset").click();
            tab.field("Dataset").selectOption("follow-up");
            tab.button("Test").click();
            tab.sees("rows of follow-up");
            tab.button("Predict").click();
            assertThat(tab.page().locator(".notice.active strong")).hasText(Pattern.compile("Prediction: [\\d.]+"));
            tab.inspect(analysis + "-model");
        }
    }

    @Test
    void aSummaryShowsThisSiteBesideTheFederationAndIsComparedAndRerun() throws IOException {
        try (Tab tab = open("Sessions")) {
            startStudy(tab, "summary");
            tab.field("Also split by").selectOption("diagnosis");
            tab.button("Review").click();
            tab.button("Approve and propose").click();
            tab.sees("First table");
            assertThat(tab.page().locator(".first-table thead th"))
                    .containsText(new String[] {"All sites1,200 rows", "This site600 rows", "diagnosis: healthy"});
            long smokers = Patients.followedUp(0)
                    .lines()
                    .filter(row -> row.contains("daily"))
                    .count();
            assertThat(tab.page()
                            .locator(".first-table tr:has-text('daily') td")
                            .nth(1))
                    .containsText(smokers + " (");
            assertThat(tab.page().locator(".histogram").first())
                    .hasAttribute("aria-label", Pattern.compile("^Rows by age"));
            assertThat(tab.download(tab.button("Download as CSV"))).contains("federation,,,rows,,,,1200");
            tab.inspect("summary");

            tab.link("Compare").click();
            tab.field("Second session").selectOption(first.path("id").asString());
            tab.button("Compare").click();
            assertThat(tab.page().locator("tr:has-text('Analysis')").first()).containsText("SummarySupport vector");
            tab.goTo("Sessions");
            tab.link("Summary of follow-up by diagnosis").click();
            tab.link("Rerun with changes").click();
            assertThat(tab.field("Also split by")).hasValue("diagnosis");
            tab.button("Review").click();
            tab.sees("What would leave this site");
        }
    }

    private static void startStudy(Tab tab, String analysis) {
        tab.link("New session").click();
        tab.field("Dataset").selectOption("follow-up");
        tab.field("What is to be predicted").selectOption(analysis);
    }

    private static JsonNode newest() {
        return api.get("/sessions").ok().at("/items/0");
    }

    private static Tab open(String section) {
        Tab tab = chromium.open(
                sites.participant(0).url(), "#token=" + sites.participant(0).token());
        tab.goTo(section);
        return tab;
    }
}
