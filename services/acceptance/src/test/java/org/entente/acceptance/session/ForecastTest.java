package org.entente.acceptance.session;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Every count is many deviations of the noise away from its threshold, so a real session agrees with the forecast. */
class ForecastTest {

    private static final String ROWS = IntStream.range(0, 2000)
            .mapToObj(i -> String.join(
                    ",",
                    Integer.toString(40 + i % 20),
                    "ward " + (char) ('a' + i % 20) + (char) ('a' + i / 20 % 10),
                    i < 10 ? "abroad" : i % 2 == 0 ? "town" : "village",
                    i % 200 == 7 ? "unsure" : i % 20 < 10 ? "no" : "yes"))
            .collect(joining("\n", "age,ward,home,ill\n", "\n"));

    private final TestFederation sites = TestFederation.shared(2);
    private final Api api = sites.api(0);
    private final String dataset = sites.upload(List.of(ROWS, ROWS));

    @Test
    void itNamesWhatTheSessionThenDropsAndCostsNothing() {
        String privacy = "{\"epsilon\": 1, \"delta\": 1e-9}";
        JsonNode forecast = api.post("/sessions/forecast", spec("ill", privacy)).ok();
        assertThat(forecast.path("columnsLeftOut").toString()).isEqualTo("[\"ward\"]");
        assertThat(forecast.path("columnsLosingValues").toString()).isEqualTo("[\"home\"]");
        assertThat(forecast.path("classesLeftOut").asInt()).isEqualTo(1);
        assertThat(api.get("/datasets/" + dataset + "/ledger").ok().path("charges"))
                .isEmpty();

        JsonNode session = sites.train(dataset, spec("ill", privacy));
        String id = session.at("/result/model").asString();
        JsonNode model = api.get("/models/" + id).ok();
        assertThat(model.path("features").findValuesAsString("column")).containsExactly("age", "home", "home");
        assertThat(model.path("classes")).hasSize(2);
        assertThat(api.get("/models/" + id + "/export?format=card").text())
                .contains("ε = 1")
                .doesNotContain("Converged");
    }

    @Test
    void itForeseesAFailureThatDeclaringAverts() {
        assertThat(api.post("/sessions/forecast", spec("ill", "{\"epsilon\": 0.01, \"delta\": 1e-9}"))
                        .ok()
                        .path("failure")
                        .asString())
                .contains("privacy.classes");
        JsonNode declared = api.post("/sessions/forecast", spec("ill", """
                {"epsilon": 0.01, "delta": 1e-9, "classes": ["no", "yes", "unsure"],
                 "columns": [{"name": "age", "min": 18, "max": 90}]}""")).ok();
        assertThat(declared.path("failure").isString()).isFalse();
        assertThat(declared.path("columnsLeftOut").toString()).isEqualTo("[\"ward\",\"home\"]");
        assertThat(declared.path("classesLeftOut").asInt()).isZero();
    }

    @Test
    void aSpecThatHasNoForecastIsRefused() {
        api.post("/sessions/forecast", spec("ill", "null")).problem(ProblemType.INVALID_REQUEST);
        assertThat(api.post("/sessions/forecast", spec("absent", "{\"epsilon\": 1, \"delta\": 1e-9}"))
                        .problem(ProblemType.SCHEMA_MISMATCH))
                .contains("site-a", "absent");
    }

    private String spec(String label, String privacy) {
        return "{\"dataset\": \"" + dataset + "\", \"members\": [\"site-a\", \"site-b\"], \"label\": \"" + label
                + "\", \"privacy\": " + privacy + "}";
    }
}
