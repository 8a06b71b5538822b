package org.entente.acceptance.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class JudgingTest {
    private final Clinics clinics = Clinics.trained();
    private final Api api = clinics.api(0);

    @Test
    void allMembersHoldOneModelWithTheMetricsOfThePooledHeldBackRows() {
        StringBuilder pooled = new StringBuilder(Clinics.HEADER);
        for (String file : Clinics.FILES) {
            List<String> rows = file.lines().skip(1).toList();
            Map<Boolean, Integer> seen = new HashMap<>();
            for (String row : rows) {
                int ofClass = seen.merge(row.endsWith(Clinics.POSITIVE), 1, Integer::sum);
                pooled.append(Math.round(0.25 * ofClass) > Math.round(0.25 * (ofClass - 1)) ? row + "\n" : "");
            }
        }
        JsonNode expected = evaluate(pooled.toString(), Map.of()).path("metrics");

        JsonNode first = api.get(clinics.path()).ok();
        assertThat(first.at("/provenance/evaluation")).isEqualTo(expected);
        assertThat(first.at("/provenance/crossValidation/chosen").asDouble()).isEqualTo(1);
        JsonNode last = clinics.api(2).get(clinics.path()).ok();
        assertThat(last.path("sha256")).isEqualTo(first.path("sha256"));
        assertThat(last.path("provenance")).isEqualTo(first.path("provenance"));
        assertThat(last.path("local")).isNotEqualTo(first.path("local"));
    }

    @Test
    void aSiteWithOneClassSeesWhatJoiningGaveIt() {
        JsonNode local = api.get(clinics.path()).ok().path("local");
        assertThat(local.at("/alone/accuracy").asDouble()).isEqualTo(1);
        assertThat(local.at("/alone/recall").isNull()).isTrue();

        JsonNode judged = evaluate(Clinics.file(9, 0.5).replace("outcome", "truth"), Map.of("label", "truth"));
        assertThat(judged.at("/alone/balancedAccuracy").asDouble()).isEqualTo(0.5);
        assertThat(judged.at("/metrics/balancedAccuracy").asDouble()).isGreaterThan(0.8);
        assertThat(api.get("/models/" + local.path("aloneModel").asString())
                        .ok()
                        .path("origin")
                        .asString())
                .isEqualTo("ALONE");
        assertThat(api.get("/models?session=" + clinics.session())
                        .ok()
                        .path("items")
                        .findValuesAsString("id"))
                .containsExactly(clinics.model());
    }

    @Test
    void theCardNamesTheLargestWeightsAndKeepsNamesAsText() {
        JsonNode card = api.get(clinics.path() + "/card").ok();
        assertThat(card.at("/largestWeights/0/weights/0/column").asString()).isEqualTo("age");
        assertThat(card.at("/provenance/members")).hasSize(3);
        assertThat(api.get(clinics.path() + "/export?format=card").text())
                .contains("| Members | site-a, site-b, site-c |", "| Proven gap |", "| AUC |", "\\<b\\>dose");
    }

    @Test
    void aSiteCanJudgeOnRowsUnderItsOwnNames() {
        String file = Clinics.file(9, 0.5);
        String own = file.replace("age", "Alter").replace("outcome", "Befund").replace(",-1\n", ",gesund\n");
        var names = Map.of("columns", Map.of("Alter", "age", "Befund", "outcome"), "labels", Map.of("gesund", "-1"));
        assertThat(evaluate(own, names)).isEqualTo(evaluate(file, Map.of()));
    }

    @Test
    void aDatasetThatCannotJudgeTheModelIsRefused() {
        String evaluate = clinics.path() + "/evaluate";
        api.post(evaluate, Map.of("dataset", "absent")).problem(ProblemType.NOT_FOUND);
        assertThat(api.post(evaluate, Map.of("dataset", clinics.dataset(), "label", "y"))
                        .problem(ProblemType.SCHEMA_MISMATCH))
                .contains("'y'");
        assertThat(api.post(evaluate, Map.of("dataset", clinics.dataset(), "label", "ward"))
                        .problem(ProblemType.SCHEMA_MISMATCH))
                .contains("No row");
        assertThat(api.post(evaluate, Map.of("dataset", clinics.dataset(), "columns", Map.of("Altr", "age")))
                        .problem(ProblemType.INVALID_REQUEST))
                .contains("'Altr'");
    }

    private JsonNode evaluate(String file, Map<String, ?> more) {
        String dataset = TestFederation.unique("test");
        api.put("/datasets/" + dataset, file).ok();
        Map<String, Object> body = new HashMap<>(more);
        body.put("dataset", dataset);
        return api.post(clinics.path() + "/evaluate", body).ok();
    }
}
