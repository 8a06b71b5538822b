package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.acceptance.session.Fixtures.SPEC;
import static org.entente.acceptance.session.Fixtures.awaitError;
import static org.entente.acceptance.session.Fixtures.awaitState;
import static org.entente.acceptance.session.Fixtures.federation;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.rows;
import static org.entente.acceptance.session.Fixtures.texts;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.session.consent.ProposedColumns;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a site's own people are told, from its own rows, before anything is sent. */
class BeforeApprovalTest {
    private static final String PRIVACY = "\"privacy\": {\"epsilon\": 1, \"delta\": 1e-6";

    private final TestFederation sites = federation(3);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "label": "sikc"                                                          | Did you mean 'sick'?
            "label": "outcome"                                                       | 'age', 'dose', 'ward', 'sick'
            "label": "sick", "columns": ["age", "Dosage"]                            | Did you mean 'dose'?
            "label": "sick", "categorical": ["wards"]                                | Did you mean 'ward'?
            "label": "sick", "group": "war"                                          | group names 'war'
            "label": "sick", "where": [{"column": "aeg", "op": ">", "value": 1}]     | Did you mean 'age'?
            "label": "sick", "where": [{"column": "age", "op": ">", "value": 500}]   | keeps fewer than 10
            "label": "sick", "holdout": 0.9                                          | too few rows
            "label": "dose"                                                          | analysis: linear
            "label": "ward", "analysis": "linear"                                    | holds text
            "label": "sick", "analysis": "cox", "time": "ages"                       | Did you mean 'age'?
            "label": "sick", "analysis": "cox", "time": "age"                        | It is the event
            "label": "dose", "analysis": "summary"                                   | too many or too rare
            "label": "dose", "privacy": {"epsilon": 1, "delta": 1e-6}                | analysis: linear
            "label": "sick", "privacy": {"epsilon": 1, "delta": 1e-6, "classes": ["0", "1"]} | 'ill', 'well'
            """)
    void whatTheProposersRowsRuleOutIsA400(String fields, String cause) {
        String dataset = upload(0, rows(0, 60));
        for (String route : List.of("/sessions/preview", "/sessions")) {
            assertThat(sites.api(0)
                            .post(route, spec(dataset, fields))
                            .expect(400)
                            .path("detail")
                            .asString())
                    .contains(cause);
        }
        assertThat(sites.api(0).get("/datasets/" + dataset + "/ledger").ok().path("charges"))
                .isEmpty();
    }

    @Test
    void theSharedContinuousLabelNamesLinearRegression() {
        String dataset = TestFederation.unique("continuous");
        sites.api(0)
                .put("/datasets/" + dataset, Folders.shared("faults/continuous-label/a.csv"))
                .ok();

        assertThat(sites.api(0)
                        .post("/sessions", spec(dataset, "\"label\": \"y\""))
                        .problem(ProblemType.SCHEMA_MISMATCH))
                .contains("continuous", "analysis: linear");
        preview(dataset, "\"label\": \"y\", \"analysis\": \"linear\"");
    }

    @Test
    void whatOtherSitesCanMakeUpForIsNotRefused() {
        List<String> files = List.of(
                rows(0, 80).replace("ill", "well"), withColumn(rows(1, 80), "bed", row -> "b" + row % 3), rows(2, 80));
        String dataset = sites.upload(files);

        assertThat(preview(dataset, "\"label\": \"sick\", \"exclude\": [\"bed\"]")
                        .path("warnings"))
                .noneMatch(warning -> warning.asString().contains("bed"));
        sites.train(dataset, "{\"label\": \"sick\", \"exclude\": [\"bed\"]}");
        assertThat(preview(dataset, "\"label\": \"sick\", " + PRIVACY + ", \"classes\": [\"ill\", \"well\"]}")
                        .at("/names/classes"))
                .isEmpty();
        assertThat(preview(upload(0, rows(0, 4)), "\"label\": \"sick\", " + PRIVACY + "}")
                        .path("guarantee")
                        .asString())
                .contains("Differential");
    }

    @Test
    void theApproverSeesTheSameCheckAndTheProposersColumns() {
        String dataset =
                upload(0, withColumn(rows(0, 80), "the patient said that she would call back on Monday", row -> "x"));
        sites.api(1)
                .put("/datasets/" + dataset, rows(1, 80).replace("age,dose,ward,sick", "Alter,dose_mg,ward,sick_"))
                .ok();
        String id = sites.propose(
                dataset, "{\"label\": \"sick\", \"members\": [\"site-a\", \"site-b\"], \"purpose\": \"A pilot\"}");
        Api approver = sites.api(1);
        String session = "/sessions/" + id;
        assertThat(awaitState(approver, id, "PROPOSED").at("/spec/purpose").asString())
                .isEqualTo("A pilot");

        JsonNode check = approver.post(session + "/check").ok();

        assertThat(check.path("problems"))
                .isEqualTo(approver.get(session + "/disclosure").ok().path("problems"));
        assertThat(approver.post(session + "/approve").problem(ProblemType.SCHEMA_MISMATCH))
                .isEqualTo(check.at("/problems/0").asString())
                .contains("'sick_'");
        assertThat(texts(check.at("/comparison/columns"), "name")).containsExactly("age", "dose", "ward", "sick");
        JsonNode suggested = check.at("/comparison/suggested");
        assertThat(suggested)
                .isEqualTo(JsonMapper.shared().valueToTree(Map.of("Alter", "age", "dose_mg", "dose", "sick_", "sick")));
        assertThat(approver.post(session + "/check", Map.of("columns", suggested))
                        .ok()
                        .path("problems"))
                .isEmpty();
        assertThat(texts(approver.get(session + "/disclosure").ok().path("sent"), "topic"))
                .allMatch("AGREEMENT"::equals);
        assertThat(sites.participant(0).bean(ProposedColumns.class).shownTo("site-c"))
                .noneMatch(shown -> shown.session().toString().equals(id));

        approver.post(session + "/approve", Map.of("columns", suggested)).ok();
        awaitState(approver, id, "SUCCEEDED");
    }

    @Test
    void theStatementListsWhatLeavesAndOnlyTheSiteItselfReleasesAColumn() {
        String dataset = TestFederation.unique("kept");
        sites.api(0)
                .put(
                        "/datasets/" + dataset + "?keep=surname",
                        withColumn(rows(0, 80), "surname", row -> "Ward" + row % 2))
                .ok();
        sites.api(1)
                .put("/datasets/" + dataset, withColumn(rows(1, 80), "surname", row -> "Kovacs" + row % 2))
                .ok();
        String id = sites.propose(dataset, "{\"label\": \"sick\", \"members\": [\"site-a\", \"site-b\"]}");
        Api approver = sites.api(1);
        awaitState(approver, id, "PROPOSED");
        String disclosure = "/sessions/" + id + "/disclosure";

        assertThat(approver.get(disclosure).ok().at("/statement/names").toString())
                .contains(
                        "\"classes\":[\"ill\",\"well\"]",
                        "[\"east\",\"west\"]",
                        "{\"name\":\"surname\",\"values\":[],\"withheld\":true}");
        assertThat(approver.post("/sessions/" + id + "/approve", Map.of("keep", List.of("surnam")))
                        .problem(ProblemType.INVALID_REQUEST))
                .contains("'surname'");
        approver.post("/sessions/" + id + "/approve", Map.of("keep", List.of("surname")))
                .ok();

        String model = awaitState(approver, id, "SUCCEEDED").at("/result/model").asString();
        assertThat(approver.get("/models/" + model + "/export?format=json").text())
                .contains("Kovacs0");
        assertThat(approver.get(disclosure).ok().at("/statement/names").toString())
                .contains("Kovacs0");
    }

    @Test
    void aConsentThatReleaseOneStoredStillReads() {
        assertThat(sites.participant(0)
                        .bean(JsonMapper.class)
                        .readValue("{\"dataset\":\"d\",\"columns\":{},\"labels\":{}}", DatasetConsent.class))
                .isEqualTo(DatasetConsent.to("d"));
    }

    @Test
    void theStatementWarnsOfFewRowsForEachFeature() {
        assertThat(preview(upload(0, rows(0, 11)), "\"label\": \"sick\"")
                        .path("warnings")
                        .toString())
                .contains("under 3 rows a feature");
        assertThat(preview(upload(0, rows(0, 12)), "\"label\": \"sick\"")
                        .path("warnings")
                        .toString())
                .doesNotContain("rows a feature");
    }

    @Test
    void aFilterThatLeavesOutOneRowEndsWithThatCause() {
        String dataset = sites.upload(List.of(numbered(0, 60), numbered(1, 60), numbered(2, 61)));
        sites.train(dataset, SPEC);

        assertThat(sites.api(0).post("/sessions", spec(dataset, below(59))).problem(ProblemType.POLICY_REFUSAL))
                .contains("site-a", "leaves out");
        assertThat(awaitError(sites, sites.propose(dataset, "{" + below(60) + "}"), ProblemType.POLICY_REFUSAL))
                .contains("site-c", "min-rows", "leaves out");
    }

    @Test
    void aFilterThatDiffersFromAnEarlierOneByARowAwaitsAStewardEvenAfterADeletion() {
        String dataset = sites.upload(List.of(numbered(0, 80), numbered(1, 80), numbered(2, 80)));
        String first = sites.train(dataset, "{" + below(40) + "}").path("id").asString();
        sites.train(dataset, "{" + below(40) + "}");
        sites.train(dataset, "{" + below(50) + "}");
        String earlier = sites.train(dataset, "{" + below(60) + "}").path("id").asString();
        sites.api(1).delete("/sessions/" + earlier).ok();
        sites.api(1)
                .put("/datasets/" + dataset + "?autoApprove=site-a", numbered(1, 80))
                .ok();

        assertThat(preview(dataset, below(61)).path("warnings").toString())
                .contains(earlier)
                .doesNotContain(first);
        String id = sites.propose(dataset, "{" + below(61) + "}");
        awaitState(sites.api(1), id, "PROPOSED");
        // An upload reviews every open proposal before it answers.
        sites.api(1)
                .put("/datasets/" + dataset + "/auto-approve", Map.of("peers", List.of("site-a")))
                .ok();

        assertThat(sites.api(1).get("/sessions/" + id).ok().path("dataset").isNull())
                .isTrue();
        assertThat(sites.api(1)
                        .get("/sessions/" + id + "/disclosure")
                        .ok()
                        .at("/statement/warnings")
                        .toString())
                .contains(earlier, "fewer than 10");
        awaitState(sites.api(2), id, "PROPOSED");
        List.of(1, 2)
                .forEach(site ->
                        sites.api(site).post("/sessions/" + id + "/approve").ok());
        awaitState(sites.api(0), id, "SUCCEEDED");
    }

    private static String below(int visit) {
        return "\"label\": \"sick\", \"analysis\": \"summary\", \"where\": [{\"column\": \"day\", \"op\": \"<\", \"value\": "
                + visit + "}]";
    }

    private static String numbered(int seed, int count) {
        return withColumn(rows(seed, count), "day", row -> row + ".5");
    }

    private static String withColumn(String file, String name, IntFunction<String> cell) {
        List<String> lines = file.lines().toList();
        return IntStream.range(0, lines.size())
                .mapToObj(at -> lines.get(at) + "," + (at == 0 ? name : cell.apply(at - 1)) + "\n")
                .collect(Collectors.joining());
    }

    private String upload(int site, String file) {
        String dataset = TestFederation.unique("own");
        sites.api(site).put("/datasets/" + dataset, file).ok();
        return dataset;
    }

    private JsonNode preview(String dataset, String fields) {
        return sites.api(0).post("/sessions/preview", spec(dataset, fields)).ok();
    }

    private static String spec(String dataset, String fields) {
        return "{\"dataset\": \"" + dataset + "\", \"members\": [\"site-a\", \"site-b\", \"site-c\"], " + fields + "}";
    }
}
