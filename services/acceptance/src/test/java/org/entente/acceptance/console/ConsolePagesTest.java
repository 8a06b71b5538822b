package org.entente.acceptance.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Run;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.Release;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
            tab.page().getByText("More settings").click();
            tab.field("pressure").check();
            tab.button("Review").click();
            tab.sees("What would leave this site");
            tab.inspect("rerun");
            tab.button("Approve and propose").click();
            tab.sees("Open the model");

            ObjectNode expected = ((ObjectNode) first.path("spec")).deepCopy().put("name", "Without pressure");
            expected.putArray("exclude").add("pressure");
            assertThat(api.get("/sessions").ok().at("/items/0/spec")).isEqualTo(expected);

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
    void afterARestoreTheBudgetsPageAsksWhatWasSpent(@TempDir Path folder) {
        Path backup = folder.resolve("backup.zip");
        try (var lost = LocalParticipant.start("lost", folder.resolve("lost"))) {
            Api.of(lost).put("/datasets/patients", Patients.csv(0)).ok();
            Run.succeed("backup", backup, "--entente.data-dir", lost.folder());
        }
        Run.succeed("restore", backup, "--entente.data-dir", folder.resolve("data"));

        try (var restored = LocalParticipant.start("lost", folder.resolve("data"));
                Tab tab = chromium.open(restored.url(), "#token=" + restored.token())) {
            tab.goTo("Budgets");
            tab.sees("This site was restored");
            tab.field("ε spent on patients").fill("10");
            tab.field("δ spent on patients").fill("0");
            tab.inspect("restored");
            tab.button("Charge these amounts").click();
            tab.page().getByText(Pattern.compile("^0 of 10")).waitFor();
            assertThat(tab.page().locator("main")).not().containsText("restored");
        }
    }

    private static Tab open(String section) {
        Tab tab = chromium.open(
                sites.participant(0).url(), "#token=" + sites.participant(0).token());
        tab.goTo(section);
        return tab;
    }
}
