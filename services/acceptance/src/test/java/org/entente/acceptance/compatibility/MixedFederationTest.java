package org.entente.acceptance.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.entente.acceptance.support.Api;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.demo.OperatorClient;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A real process of release 1 (east) beside a participant of today (west). */
@AgainstReleaseOne
class MixedFederationTest {
    private static final Pattern LABEL = Pattern.compile("[{,](\\w+)=\"");

    private static ReleaseOneProcess releaseOne;
    private static LocalParticipant today;
    private static SitePair sites;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        releaseOne = ReleaseOneProcess.start("east", folder);
        today = LocalParticipant.start("west", folder.resolve("west"));
        sites = new SitePair(releaseOne.awaitReady(), today.client());
        sites.exchangeCards();
        sites.upload(300);
    }

    @AfterAll
    static void stop() {
        releaseOne.close();
        today.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"C\": 1", "\"C\": [0.1, 1], \"folds\": 2, \"holdout\": 0.2, \"probability\": true"})
    void eitherProposesAndBothGetTheSameModel(String spec) {
        sites.awaitOneModel(SitePair.propose(sites.east(), spec));
        sites.awaitOneModel(SitePair.propose(sites.west(), spec));
    }

    @Test
    void releaseOneOffersNothingAndTheStatementWarnsOfIt() {
        Api west = Api.of(today);
        assertThat(west.get("/peers/east/datasets").ok().path("items")).isEmpty();
        String spec = "{\"dataset\": \"visits\", \"members\": [\"east\", \"west\"], \"label\": \"sick\"}";
        assertThat(west.post("/sessions/preview", spec).ok().path("warnings").toString())
                .contains("Release 1 runs at east", "the blur and the veto", "min-protocol");

        sites.east().put("/datasets/unshared", "dose0,sick\n" + "1,yes\n2,no\n".repeat(10));
        String session = "/sessions/"
                + sites.east()
                        .post("/sessions", spec.replace("visits", "unshared"))
                        .path("id")
                        .asString();
        west.awaitUntil(session, now -> now.hasNonNull("protocol"));
        JsonNode check =
                west.post(session + "/check", Map.of("dataset", "visits")).ok();
        west.post(session + "/reject").ok();

        assertThat(check.at("/comparison/proposerShown").asBoolean()).isFalse();
        assertThat(check.at("/statement/warnings").toString()).contains("Release 1 runs at east");
    }

    @Test
    void releaseOneTakesAProposalThatItsProposerHasYetToApprove() {
        setPolicy("{\"stewardApproval\": true}");
        String session = SitePair.propose(sites.west(), "\"C\": 1");
        JsonNode held = SitePair.awaitSession(
                sites.west(), session, now -> now.at("/members/0/approved").asBoolean());
        assertThat(held.at("/members/1/approved").asBoolean()).isFalse();
        assertThat(held.path("protocol").asInt()).isEqualTo(1);

        setPolicy("{\"minProtocol\": 2}");
        assertThat(Api.of(today).post("/sessions/" + session + "/approve").problem(ProblemType.POLICY_REFUSAL))
                .contains("min-protocol", "Upgrade east");
        setPolicy("{}");
        Api.of(today).post("/sessions/" + session + "/approve").ok();

        sites.awaitOneModel(session);
    }

    @Test
    void aDatasetsMinProtocolRefusesReleaseOneWhoeverProposes() {
        setPolicy("{\"minProtocol\": 2}");
        for (OperatorClient proposer : List.of(sites.east(), sites.west())) {
            JsonNode ended = SitePair.awaitSession(
                    sites.east(), SitePair.propose(proposer, "\"C\": 1"), OperatorClient::hasEnded);

            assertThat(ended.at("/error/type").asString()).isEqualTo(ProblemType.POLICY_REFUSAL.urn());
            assertThat(ended.at("/error/detail").asString()).contains("min-protocol", "east");
        }
    }

    @AfterEach
    void clearPolicy() {
        setPolicy("{}");
    }

    private static void setPolicy(String rules) {
        Api.of(today).put("/datasets/visits/policy", rules).ok();
    }

    @Test
    void everyMetricIsStillThereWithItsTypeAndLabels() {
        // Some gauges exist only while a session runs, and an online one keeps running.
        String session = SitePair.propose(sites.east(), "\"online\": true");
        try {
            SitePair.awaitSession(sites.east(), session, now -> now.hasNonNull("result"));
            SitePair.awaitSession(sites.west(), session, now -> now.hasNonNull("result"));
            Set<String> lost = metricsOf(sites.east());
            assertThat(lost).contains("entente_session_gap{session}", "# TYPE entente_rounds_total counter");

            lost.removeAll(metricsOf(sites.west()));

            assertThat(lost).isEmpty();
        } finally {
            sites.east().post("/sessions/" + session + "/cancel", "");
        }
    }

    /** The garbage collector's are left out, since some appear only after a collection. */
    private static Set<String> metricsOf(OperatorClient site) {
        var found = new TreeSet<String>();
        String scrape = Api.of(site.url(), site.token())
                .atRoot()
                .get("/actuator/prometheus")
                .text();
        scrape.lines().filter(line -> !line.contains("jvm_gc_")).forEach(line -> {
            if (line.startsWith("# TYPE")) {
                found.add(line);
            } else if (!line.startsWith("#")) {
                String name = line.split("[{ ]", 2)[0];
                found.add(name);
                LABEL.matcher(line).results().forEach(label -> found.add(name + "{" + label.group(1) + "}"));
            }
        });
        return found;
    }
}
