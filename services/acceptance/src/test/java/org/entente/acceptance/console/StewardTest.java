package org.entente.acceptance.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.entente.acceptance.auth.MockIssuer;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Run;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console as a privacy officer meets it, behind the organization's single sign-on. */
@Tag("slow")
class StewardTest {

    private static final String SIGN_IN = "Sign in with your organization";

    private static Chromium chromium;
    private static MockIssuer issuer;
    private static LocalParticipant zurich;
    private static LocalParticipant budapest;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        chromium = Chromium.start();
        issuer = new MockIssuer();
        zurich = LocalParticipant.start(
                "zurich",
                folder.resolve("zurich"),
                "entente.oidc.issuer=" + issuer.url(),
                "entente.oidc.audience=entente");
        budapest = LocalParticipant.start("budapest", folder.resolve("budapest"));
        zurich.meet(List.of(budapest));
    }

    @AfterAll
    static void stop() {
        if (chromium != null) {
            chromium.close();
            zurich.close();
            budapest.close();
            issuer.close();
        }
    }

    @BeforeEach
    void grantStewardsTokensThatLastSeconds() {
        issuer.roles = List.of("steward");
        issuer.secondsToExpiry = -52;
        issuer.refreshTokens.clear();
    }

    @Test
    void signsInOutlivesTheTokenApprovesAPrivateSessionAndFindsThatInTheAuditLog() {
        Api.of(zurich).put("/datasets/patients", Patients.csv(1)).ok();
        Api.of(budapest).put("/datasets/patients", Patients.csv(2)).ok();
        try (Tab tab = open("#/budgets")) {
            tab.sees(SIGN_IN);
            tab.inspect("sign-in");
            tab.button(SIGN_IN).click();
            tab.sees(MockIssuer.USER);
            assertThat(tab.page().url()).isEqualTo(zurich.url() + "/#/budgets");
            tab.sees("10 of 10");
            assertThat(tab.link("Tokens")).hasCount(0);
            Api firstToken = Api.of(zurich).as(issuer.lastBearer);

            var sites = new TestFederation(List.of(budapest, zurich));
            String session = sites.propose("patients", """
                    {"name": "Heart risk", "purpose": "To plan next year's screening.", "label": "diagnosis",
                     "privacy": {"epsilon": 1, "delta": 1e-6, "classes": ["healthy", "ill"]}}""");
            assertThat(tab.page()).hasTitle(Pattern.compile("^\\(1\\) Budgets"));
            tab.page().waitForCondition(() -> firstToken.get("/me").status() == 401);

            tab.goTo("Inbox");
            tab.sees("To plan next year's screening.");
            tab.sees("Afterwards it has ε = 9 and δ = 9.9e-5");
            tab.sees("1 whole column: ward");
            tab.inspect("inbox");
            tab.button("Approve").click();
            tab.sees("Open the model");
            assertThat(tab.page()).hasTitle("Heart risk · zurich · Entente");
            assertThat(tab.page().locator("main")).not().containsText("not converged");
            tab.inspect("private-session");
            tab.link("Open the model").click();
            tab.sees("Largest weights");
            tab.sees("Private, ε = 1");
            tab.inspect("private-model");

            tab.goTo("Budgets");
            tab.sees("9 of 10");
            tab.inspect("budgets");
            tab.link("patients").click();
            tab.sees("Heart risk");
            tab.inspect("budget");

            tab.goTo("Audit log");
            tab.button("Check the chain").click();
            tab.sees("The chain is intact");
            tab.inspect("audit");
            tab.field("Action").selectOption("session.approve");
            tab.button("Filter").click();
            assertThat(tab.page().locator("tbody")).not().containsText("budget.charge");
            assertThat(tab.page().locator("tbody tr").first().textContent())
                    .contains(MockIssuer.USER, "oidc:" + MockIssuer.SUBJECT, session);

            tab.button("Sign out").click();
            tab.sees(SIGN_IN);
            tab.page().waitForCondition(() -> issuer.requests.contains("/revoke"));
        }
    }

    @Test
    void anAnalystsProposalWaitsForTheStewardOfTheSameSite() {
        issuer.roles = List.of("analyst", "steward");
        Api.of(zurich).put("/datasets/guarded", Patients.csv(3)).ok();
        Api.of(zurich)
                .put("/datasets/guarded/policy", "{\"stewardApproval\": true, \"epsilonBudget\": 2}")
                .ok();
        try (Tab tab = open("#/sessions/new/guarded")) {
            tab.button(SIGN_IN).click();
            tab.field("Column to predict").selectOption("diagnosis");
            tab.field("budapest").uncheck();
            tab.button("Review").click();
            tab.button("Propose").click();
            tab.sees("Needs our approval");
            tab.link("Review").click();
            tab.button("Approve").click();
            tab.sees("Open the model");
        }
    }

    @Test
    void aSignInThatTheProviderHasEndedLeadsBackToTheSamePage() {
        try (Tab tab = open("#/policy")) {
            tab.button(SIGN_IN).click();
            tab.sees("The site’s rules");
            tab.page().waitForCondition(() -> {
                issuer.refreshTokens.clear();
                return tab.page().getByText("Your sign-in has ended").isVisible();
            });
            tab.wasRefused(401);
            tab.button(SIGN_IN).click();
            tab.sees("The site’s rules");
        }
    }

    @Test
    void aUserWithoutARoleIsToldSoAndAnAnswerThatNobodyAskedForIsIgnored() {
        issuer.roles = "Radiology admin";
        try (Tab tab = open("")) {
            tab.button(SIGN_IN).click();
            tab.sees("You are signed in as " + MockIssuer.USER + ", but have no role here");
        }
        issuer.requests.clear();
        try (Tab tab = open("?code=someone-elses&state=theirs")) {
            tab.sees("This sign-in was not started in this tab");
            assertThat(issuer.requests).isEmpty();
        }
    }

    @Test
    void matchesColumnsReleasesAWithheldOneAndApproves() {
        issuer.secondsToExpiry = 600;
        String rows = Patients.followedUp(4).replace("smoker", "patient_id");
        Api.of(budapest).put("/datasets/wards?keep=patient_id", rows).ok();
        Api.of(zurich)
                .put("/datasets/wards", rows.replace("age,", "Alter,").replace("diagnosis", "diagnose"))
                .ok();
        var sites = new TestFederation(List.of(budapest, zurich));
        String session = sites.propose("wards", "{\"label\": \"diagnosis\"}");
        Api.of(zurich).awaitUntil("/sessions/" + session, arrived -> true);
        try (Tab tab = open("#/inbox/" + session)) {
            tab.button(SIGN_IN).click();
            tab.sees("These rows do not fit the proposal");
            tab.sees("Is it Alter?");
            tab.inspect("mismatch");
            tab.button("Accept diagnose as diagnosis").click();
            tab.sees("could name people");
            tab.button("Accept Alter as age").click();
            tab.sees("found no obstacle");
            assertThat(tab.page().locator(".values li:text-is('daily')")).hasCount(0);
            tab.field("patient_id").check();
            tab.sees("Values of patient_id");
            assertThat(tab.page().locator(".values li:text-is('daily')")).hasCount(1);
            tab.inspect("matched");
            tab.button("Approve").click();
            tab.link("Open the model").click();
            tab.sees("patient_id = daily");
        }
    }

    @Test
    void offersADatasetWhichThePeerThenSeesWhenProposing() {
        Api.of(zurich).put("/datasets/registry", Patients.csv(5)).ok();
        Api.of(budapest).put("/datasets/cohort", Patients.followedUp(6)).ok();
        try (Tab tab = open("#/datasets/registry");
                Tab peer = chromium.open(budapest.url(), "#token=" + budapest.token())) {
            tab.button(SIGN_IN).click();
            tab.page()
                    .locator("fieldset:has-text('Show this dataset to') input")
                    .check();
            tab.field("Description").fill("<b>Adults</b> since 2020");
            tab.button("Save the offer").click();
            tab.sees("It is offered to budapest");

            peer.link("New session").click();
            peer.field("Dataset").selectOption("cohort");
            peer.page().getByText("What peers offer").click();
            peer.sees("registry: <b>Adults</b> since 2020");
            peer.sees("it has none named " + Patients.FORMULA);
            peer.inspect("offers");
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

    private static Tab open(String rest) {
        Tab tab = chromium.open(zurich.url(), rest);
        tab.mayVisit(issuer.url() + "/authorize?");
        return tab;
    }
}
