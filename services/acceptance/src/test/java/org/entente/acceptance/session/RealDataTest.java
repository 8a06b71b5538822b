package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.entente.acceptance.session.Fixtures.federation;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.objective;
import static org.entente.acceptance.session.Fixtures.rows;
import static org.entente.acceptance.session.Fixtures.texts;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.TestFederation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Public data with known optima, over real HTTP and TLS. */
class RealDataTest {
    private static final double HEART = 387.528032;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    heart   | {"label": "disease"}   | 387.528032 | 0
                    wdbc    | {"label": "diagnosis"} | 26.525455  | 0
                    reuters | {}                     | 226.884    | 5e-6
                    """)
    void autoProvesThePooledOptimumUntuned(String name, String spec, double optimum, double rounding) {
        List<Path> files = Folders.sitesOf(name);
        TestFederation sites = federation(files.size());

        JsonNode result = sites.train(sites.upload(files), spec).path("result");

        double objective = result.path("objective").asDouble();
        assertThat(result.path("converged").asBoolean()).isTrue();
        assertThat(result.path("rounds").asInt()).isLessThanOrEqualTo(60);
        assertThat(objective).isCloseTo(optimum, within(optimum * 1e-3));
        assertThat(result.path("gap").asDouble()).isBetween(1 - optimum / objective - rounding, 1e-3);
        assertThat(IntStream.range(0, files.size())
                        .mapToObj(site -> sites.api(site)
                                .get("/models/" + result.path("model").asString())
                                .ok()
                                .path("sha256"))
                        .distinct())
                .hasSize(1);
    }

    /** The last two are slow by nature, and run here for only as long as it takes to show that they approach. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    mom-dsvm          | "topology": {"type": "ring"}        | 1e-3
                    pdmm              | "topology": {"type": "line"}        | 1e-3
                    admm              | "topology": {"type": "star"}        | 1e-3
                    subgradient       | "maxRounds": 600                    | 0.02
                    random-projection | "batchSize": 230, "maxRounds": 600  | 0.08
                    """)
    void eachMethodTrainsHeart(String algorithm, String settings, double distance) {
        TestFederation sites = federation(4);
        String spec = "{\"label\": \"disease\", \"algorithm\": \"" + algorithm + "\", " + settings + "}";

        JsonNode session = sites.train(sites.upload(Folders.sitesOf("heart")), spec);

        assertThat(objective(session)).isBetween(HEART * (1 - 1e-6), HEART * (1 + distance));
    }

    @Test
    void douglasRachfordMeetsAutoOnTheConstrainedForm() {
        TestFederation sites = federation(3);
        String dataset = sites.upload(List.of(rows(0, 20), rows(1, 20), rows(2, 20)));
        String spec = "{\"label\": \"sick\", \"lossBudget\": 42, \"algorithm\": \"%s\"}";

        double auto = objective(sites.train(dataset, spec.replace("%s", "auto")));

        assertThat(objective(sites.train(dataset, spec.replace("%s", "douglas-rachford"))))
                .isCloseTo(auto, within(auto * 0.02));
    }

    @Test
    void aRunThatMaxRoundsStopsSaysSo() {
        TestFederation sites = federation(3);

        JsonNode result = sites.train(sites.upload(files(3)), "{\"label\": \"sick\", \"maxRounds\": 2}")
                .path("result");

        assertThat(result.path("converged").asBoolean()).isFalse();
        assertThat(result.path("stopReason").asString()).isEqualTo("max-rounds");
    }

    @Test
    void theMethodsAreListedWithWhatTheyDisclose() {
        JsonNode methods = federation(1).api(0).get("/algorithms").ok().path("items");

        assertThat(texts(methods, "name"))
                .containsExactly(
                        "admm", "auto", "douglas-rachford", "mom-dsvm", "pdmm", "random-projection", "subgradient");
        assertThat(texts(methods, "rowLevel"))
                .containsExactly("false", "false", "true", "false", "false", "false", "false");
        assertThat(texts(methods, "discloses")).noneMatch(String::isBlank);
    }
}
