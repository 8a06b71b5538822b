package org.entente.acceptance.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.Program;
import org.entente.acceptance.support.TestFederation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.dataformat.yaml.YAMLMapper;

class MonitoringTest {
    private static final Path ALERTS = Manifests.CHART.resolve("files/alerts.yaml");

    @TempDir
    Path folder;

    @BeforeAll
    static void needsPrometheus() {
        Tools.require("promtool");
        Tools.require("prometheus");
    }

    @Test
    void promtoolAcceptsTheRulesAndPassesTheirTests() throws IOException, InterruptedException {
        Path tests = Folders.repository("services/acceptance/src/test/resources/deployment/alerts-test.yaml");

        assertThat(promtool("check", ALERTS)).contains("5 rules found");
        assertThat(promtool("test", tests)).contains("SUCCESS");
    }

    @Test
    void everyQueryFindsDataInARealPrometheus() throws IOException {
        TestFederation federation = TestFederation.shared(3);
        Api site = federation.api(0);
        int port = Tools.freePort();
        try (Program prometheus = startPrometheus(site, port)) {
            prometheus.awaitOutput("(Server is ready)");
            awaitData(port, "entente_rounds_total");
            // An online session keeps running, and so keeps its gauges, for as long as the test needs.
            String id = federation.propose(federation.upload(Tools.files(3)), "{\"label\": \"y\", \"online\": true}");
            try {
                assertThat(queries()).hasSizeGreaterThan(15).allSatisfy(query -> awaitData(port, query));
            } finally {
                site.post("/sessions/" + id + "/cancel").ok();
            }
        }
    }

    /** The dashboard's queries, and those of the alerts without their thresholds. */
    private static List<String> queries() {
        Stream<String> panels =
                JsonMapper.shared()
                        .readTree(Manifests.CHART.resolve("files/dashboard.json"))
                        .findValuesAsString("expr")
                        .stream()
                        .map(query ->
                                query.replaceAll("\\$job|\\$instance", ".+").replace("$__rate_interval", "5m"));
        Stream<String> alerts = new YAMLMapper()
                .readTree(ALERTS).findValuesAsString("expr").stream()
                        .map(query -> query.replaceFirst(" (==|<|>) [0-9.]+$", ""));
        return Stream.concat(panels, alerts).toList();
    }

    /** With the configuration of the compose file, and a token that may read nothing but metrics. */
    private Program startPrometheus(Api site, int port) throws IOException {
        JsonNode token = site.post(
                        "/tokens", Map.of("name", TestFederation.unique("scraper"), "roles", List.of("metrics")))
                .expect(201);
        Path secret =
                Files.writeString(folder.resolve("token"), token.path("secret").asString());
        String configuration = Files.readString(Folders.repository("docker/prometheus/prometheus.yml"))
                .replace("5s", "1s")
                .replace("/etc/prometheus/alerts.yaml", ALERTS.toString())
                .replace("/run/secrets/token", secret.toString())
                .replaceAll("targets: .*", "targets: ['" + site.url().getAuthority() + "']");
        assertThat(configuration).doesNotContainPattern(Pattern.compile("north|south|east"));
        Files.writeString(folder.resolve("prometheus.yml"), configuration);
        return Program.start(
                folder,
                Map.of(),
                List.of(
                        "prometheus",
                        "--config.file=prometheus.yml",
                        "--storage.tsdb.path=tsdb",
                        "--web.listen-address=127.0.0.1:" + port));
    }

    private static void awaitData(int port, String query) {
        URI url = URI.create("http://127.0.0.1:" + port + "/api/v1/query?query=" + URLEncoder.encode(query, UTF_8));
        await(query)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(200))
                .atMost(Api.PATIENCE)
                .until(() -> {
                    try (var answer = url.toURL().openStream()) {
                        return JsonMapper.shared()
                                .readTree(answer)
                                .at("/data/result")
                                .valueStream()
                                .anyMatch(series ->
                                        !series.at("/value/1").asString().equals("NaN"));
                    }
                });
    }

    private String promtool(String command, Path rules) throws IOException, InterruptedException {
        return Program.start(folder, Map.of(), List.of("promtool", command, "rules", rules.toString()))
                .awaitExit(0);
    }
}
