package org.entente.acceptance.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.TestFederation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Cells that look like one thing and are another, from the upload through to the model and its predictions. */
class MisleadingCellsTest {
    private final TestFederation sites = TestFederation.shared(3);

    @Test
    void codesThatAreEqualAsNumbersStayApart() {
        List<String> codes = List.of("0389", "389", "250.10", "250.1");
        String file = IntStream.range(0, 80)
                .mapToObj(i -> codes.get(i % 4) + "," + (i % 3 == 0 ? "<0.5" : i % 7 + ".5") + ","
                        + (i % 2 == 0 ? "ill" : "well"))
                .collect(Collectors.joining("\n", "reason,crp,outcome\n", "\n"));

        JsonNode session = sites.train(sites.upload(List.of(file, file, file)), "{\"label\": \"outcome\"}");

        assertThat(features(session).findValuesAsString("level")).containsExactlyInAnyOrderElementsOf(codes);
        for (int i = 0; i < codes.size(); i++) {
            JsonNode answer = sites.api(0)
                    .post(
                            model(session) + "/predict",
                            Map.of("rows", List.of(Map.of("reason", codes.get(i), "crp", "<0.5"))))
                    .ok();
            assertThat(answer.findValue("label").asString()).isEqualTo(i % 2 == 0 ? "ill" : "well");
        }
    }

    /** The AUC is that on the first site's own rows, since a holdout of so few rows would be mostly luck. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            codes-merged-by-number         | icd9 age                 | 0.99
            codes-read-as-amounts          | zip condition_concept_id | 0.85
            lab-above-limit-one-hot        | age egfr                 | 0.8
            lab-below-limit-column-dropped | age bnp                  | 0.75
            lab-below-limit-refused        | age crp                  | 0.75
            lab-below-limit-values-lost    | age bnp                  | 0.8
            sas-and-month-dates            | admit_dt issue_d age     | 0.85
            single-quoted-numbers          | bmi group                | 0.8
            numeric-ids-kept               | age                      | 0
            stray-note-fails-session       | age bmi                  | 0
            """)
    void aSharedExportTrainsOnTheRightColumns(String folder, String columns, double leastAuc) {
        List<Path> files = IntStream.range(0, 3)
                .mapToObj(site -> Folders.shared("faults/" + folder + "/site" + site + ".csv"))
                .toList();
        String dataset = sites.upload(files);

        JsonNode session = sites.train(dataset, "{\"label\": \"outcome\"}");

        JsonNode judged = sites.api(0)
                .post(model(session) + "/evaluate", Map.of("dataset", dataset))
                .ok();
        assertThat(features(session).findValuesAsString("column")).containsOnly(columns.split(" "));
        assertThat(judged.findValues("auc").stream()
                        .filter(JsonNode::isNumber)
                        .findFirst()
                        .orElseThrow()
                        .asDouble())
                .isGreaterThanOrEqualTo(leastAuc);
    }

    private JsonNode features(JsonNode session) {
        return sites.api(0).get(model(session)).ok().path("features");
    }

    private static String model(JsonNode session) {
        return "/models/" + session.at("/result/model").asString();
    }
}
