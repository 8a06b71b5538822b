package org.entente.acceptance.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class ConsoleTest {

    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static Chromium chromium;

    @BeforeAll
    static void startBrowser() {
        chromium = Chromium.start();
    }

    @AfterAll
    static void stopBrowser() {
        if (chromium != null) {
            chromium.close();
        }
    }

    @Test
    void goesFromCardsAndUploadThroughApprovalToAPrediction(@TempDir Path folder) {
        try (var north = LocalParticipant.start("north", folder.resolve("north"));
                var other = LocalParticipant.start(MARKUP, folder.resolve("other"));
                Tab proposer = signedIn(north);
                Tab approver = signedIn(other)) {
            exchangeCards(proposer, approver);
            proposer.upload("plants.csv", plants("height"));
            proposer.sees("60 rows · 3 columns");
            proposer.sees(MARKUP);
            approver.upload("pflanzen.csv", plants("Höhe"));
            approver.sees("60 rows · 3 columns");

            proposer.link("New session").click();
            reviewAndPropose(proposer);
            proposer.sees("Waiting for " + MARKUP + " to approve");
            approve(approver);
            proposer.sees("Succeeded");
            proposer.sees("Proven gap, log scale");
            assertThat(proposer.page().locator("svg .member .name")).containsText(new String[] {"north", "<img src=x"});
            assertThat(proposer.page().locator("svg .edge")).hasCount(1);

            approver.link("Open the model").click();
            approver.sees(MARKUP + " = " + MARKUP);
            assertThat(approver.page().locator("th")).containsText(new String[] {"Together", "Alone"});
            predict(approver, "95", "tree");
            predict(approver, "5", "shrub");

            Download export = approver.page().waitForDownload(approver.button("JSON")::click);
            JsonNode exported = JsonMapper.shared().readTree(export.path()).path("model");
            assertThat(Api.of(north).get("/models").ok().findValuesAsString("sha256"))
                    .contains(exported.path("sha256").asString());

            approver.page().close();
            awaitAnAbsentMemberAndCancel(proposer, north, other);
            openWithAnUnreadableSpec(proposer);
        }
    }

    @Test
    void signsInByKeyboardAndTellsAViewerWhomToAsk() {
        TestFederation sites = TestFederation.shared(1);
        var viewer = Map.of("name", TestFederation.unique("viewer"), "roles", List.of("viewer"));
        String secret =
                sites.api(0).post("/tokens", viewer).expect(201).path("secret").asString();
        try (Tab tab = chromium.open(sites.participant(0).url(), "#/datasets")) {
            typeToken(tab, "not-the-token");
            tab.sees("The token is wrong");
            tab.wasRefused(401);

            typeToken(tab, secret);
            tab.sees("Uploading needs the steward role");
            tab.page().reload();
            tab.sees("Uploading needs the steward role");
            assertThat(tab.button("Upload")).hasCount(0);

            tab.button("Sign out").press("Enter");
            tab.page().reload();
            assertThat(tab.field("Token")).isFocused();
        }
    }

    @Test
    void aRefusedFileNamesTheOptionThatThenReadsIt() {
        try (Tab tab = signedIn(TestFederation.shared(1).participant(0))) {
            tab.upload(TestFederation.unique("visits") + ".csv", "day,kind\n01/02/2024,a\n03/04/2024,b\n");
            assertThat(tab.page().locator("[role=alert]")).containsText("dateOrder");
            tab.wasRefused(400);

            tab.page().getByText("Reading options").click();
            tab.field("dateOrder").selectOption("dmy");
            tab.button("Upload").click();
            tab.sees("2 rows · 2 columns");
            tab.sees("Dates");
        }
    }

    @Test
    void rejectsWithAReasonThatTheProposerReads() {
        TestFederation sites = TestFederation.shared(2);
        String dataset = TestFederation.unique("plants");
        sites.api(0).put("/datasets/" + dataset, plants("height")).ok();
        String session = sites.propose(dataset, "{\"label\": \"kind\"}");
        sites.api(1).awaitUntil("/sessions/" + session, arrived -> true);
        try (Tab tab = signedIn(sites.participant(1))) {
            tab.sees("Needs our approval");
            tab.link("Predict kind from " + dataset).click();
            tab.link("Review").click();
            tab.button("Reject").click();
            tab.field("Reason").fill(MARKUP);
            tab.field("Reason").press("Enter");
            tab.sees("did not approve");
            tab.sees(MARKUP);
        }
        assertThat(sites.awaitEnd(session).get(0).at("/error/detail").asString())
                .contains(MARKUP);
    }

    @Test
    void saysWhoCanLearnAThingAlthoughItsBytesWentToANeighbourOnly() {
        TestFederation sites = TestFederation.shared(3);
        String dataset = sites.upload(List.of(plants("height"), plants("height"), plants("height")));
        String session = sites.train(dataset, "{\"label\": \"kind\", \"topology\": {\"type\": \"line\"}}")
                .path("id")
                .asString();
        try (Tab tab = signedIn(sites.participant(0))) {
            tab.page().navigate(sites.participant(0).url() + "/#/sessions/" + session);
            Locator training = tab.page().locator("tr:has(strong:text-is('Training')):has([data-heading='Handed to'])");
            assertThat(training.locator("[data-heading='Who can learn it']").textContent())
                    .contains("site-b, site-c");
            assertThat(training.locator("[data-heading='Handed to']").textContent())
                    .contains("site-b")
                    .doesNotContain("site-c");
        }
    }

    private static Tab signedIn(LocalParticipant site) {
        Tab tab = chromium.open(site.url(), "#token=" + site.token());
        tab.sees("Sign out");
        assertThat(tab.page().url()).isEqualTo(site.url() + "/");
        return tab;
    }

    private static void typeToken(Tab tab, String token) {
        assertThat(tab.field("Token")).isFocused();
        tab.page().keyboard().insertText(token);
        tab.page().keyboard().press("Enter");
    }

    private static void exchangeCards(Tab first, Tab second) {
        first.goTo("Peers");
        second.goTo("Peers");
        first.sees("No peers yet");
        paste(second, first);
        first.sees("Not trusted by peer");
        paste(first, second);
        second.sees("Connected");
        first.button("Check").click();
        first.sees("Connected");
        first.sees(MARKUP);
    }

    private static void paste(Tab from, Tab to) {
        to.field("Their card").fill(from.page().locator("pre").textContent());
        to.button("Trust this card").click();
    }

    private static void reviewAndPropose(Tab tab) {
        tab.field("Column to predict").selectOption("kind");
        tab.button("Review").click();
        tab.sees("What would leave this site");
        tab.button("Approve and propose").click();
    }

    private static void approve(Tab tab) {
        tab.goTo("Inbox");
        tab.sees("Proposed by north");
        tab.sees("With two members, each can subtract");
        tab.field("This site’s dataset").selectOption("pflanzen");
        tab.page().getByText("Our columns or classes have other names").click();
        tab.field("Our column").fill("Höhe");
        tab.field("The federation’s column").fill("height");
        tab.field("The federation’s column").press("Tab");
        tab.sees("found no obstacle");
        tab.button("Approve").click();
    }

    /** As a peer on a newer release could leave it. */
    private static void openWithAnUnreadableSpec(Tab tab) {
        tab.page().route(Pattern.compile("/api/v1/sessions(\\?.*|/[0-9a-f-]+)$"), route -> {
            JsonNode answer = JsonMapper.shared().readTree(route.fetch().text());
            answer.findParents("spec").forEach(session -> ((ObjectNode) session).putNull("spec"));
            route.fulfill(new Route.FulfillOptions().setBody(answer.toString()));
        });
        tab.goTo("Sessions");
        tab.link("A proposal that this release cannot read").first().click();
        tab.sees("The session was cancelled");
        tab.page().unrouteAll();
    }

    private static void predict(Tab tab, String height, String expected) {
        tab.field("height").fill(height);
        tab.field(MARKUP).selectOption(MARKUP);
        tab.button("Predict").click();
        tab.sees("Prediction: " + expected);
    }

    /** New rows wake an online session, which then needs the member that has gone. */
    private static void awaitAnAbsentMemberAndCancel(Tab tab, LocalParticipant here, LocalParticipant absent) {
        Api.of(absent)
                .put("/datasets/plants?autoApprove=" + here.name(), plants("height"))
                .ok();
        tab.goTo("Sessions");
        tab.link("New session").click();
        tab.page().getByText("More settings").click();
        tab.field("Keep training as rows come and go").check();
        reviewAndPropose(tab);
        tab.sees("Open the model");

        absent.close();
        Api.of(here).post("/datasets/plants/rows", plants("height")).expect(201);
        tab.sees("Waiting for " + absent.name());
        assertThat(tab.page().locator("svg .member.warn")).containsText("awaited");
        tab.button("Cancel session").click();
        tab.field("Reason").press("Enter");
        tab.sees("The session was cancelled");
    }

    /** Trees are the tall ones. The second column, and one of its levels, are named like markup. */
    private static String plants(String height) {
        return IntStream.range(0, 60)
                .mapToObj(i -> (i < 30 ? i : i + 40) + "," + (i % 2 == 0 ? MARKUP : "plain") + ","
                        + (i < 30 ? "shrub" : "tree"))
                .collect(joining("\n", height + "," + MARKUP + ",kind\n", "\n"));
    }
}
