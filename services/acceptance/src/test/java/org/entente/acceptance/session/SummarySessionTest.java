package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.entente.acceptance.session.Fixtures.federation;
import static org.entente.acceptance.session.Fixtures.files;
import static org.entente.acceptance.session.Fixtures.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.DoubleStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.session.run.SessionRegistry;
import org.entente.participant.session.store.SessionStore;
import org.entente.participant.session.store.SummaryStore;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class SummarySessionTest {
    private static final String SUMMARY = "{\"analysis\": \"summary\"}";

    @ParameterizedTest
    @ValueSource(strings = {SUMMARY, "{\"analysis\": \"summary\", \"label\": \"disease\"}"})
    void heartsPercentilesAreWithinATwentiethOfADeviationAndNoCellIsSmall(String spec) throws IOException {
        List<Path> files = Folders.sitesOf("heart");
        TestFederation sites = federation(4);
        String id = sites.train(sites.upload(files), spec).path("id").asString();
        JsonNode summary = sites.api(3).get("/sessions/" + id + "/summary").ok();

        assertThat(summary.path("rows").asInt()).isEqualTo(920);
        List<String[]> rows = new ArrayList<>();
        for (Path file : files) {
            Files.readAllLines(file).stream().skip(1).forEach(line -> rows.add(line.split(",", -1)));
        }
        for (int at = 0; at < 13; at++) {
            int cell = at;
            JsonNode column = summary.path("columns").get(at);
            double[] values = rows.stream()
                    .filter(row -> row[cell].matches("-?[\\d.]+"))
                    .mapToDouble(row -> Double.parseDouble(row[cell]))
                    .sorted()
                    .toArray();
            double mean = DoubleStream.of(values).average().orElseThrow();
            double deviation = Math.sqrt(DoubleStream.of(values)
                            .map(value -> (value - mean) * (value - mean))
                            .sum()
                    / (values.length - 1));
            assertThat(column.path("mean").asDouble())
                    .as(column::toString)
                    .isCloseTo(mean, within((column.hasNonNull("missing") ? 1e-9 : 0.005) * deviation));
            for (int percent : List.of(5, 25, 50, 75, 95)) {
                double place = (values.length - 1) * percent / 100.0;
                double pooled = values[(int) place] + place % 1 * (values[(int) place + 1] - values[(int) place]);
                assertThat(column.at("/percentiles/" + percent).asDouble())
                        .as("%s %d", column.path("name"), percent)
                        .isCloseTo(pooled, within(0.05 * deviation));
            }
        }
        assertThat(summary.findValues("count"))
                .isNotEmpty()
                .noneMatch(count -> count.asInt() == 1 || count.asInt() == 2);
        assertThat(summary.findValues("missing"))
                .noneMatch(count -> count.isNumber() && (count.asInt() == 1 || count.asInt() == 2));
    }

    @Test
    void eachSiteHasTheSameTableAndItsOwnFiguresUntilTheyAreDeleted() {
        TestFederation sites = federation(3);
        String dataset = sites.upload(
                files(3).stream().map(file -> file.replace("east", "=east")).toList());
        JsonNode session =
                sites.train(dataset, "{\"analysis\": \"summary\", \"label\": \"sick\", \"name\": \"Table 1\"}");
        String id = session.path("id").asString();
        String path = "/sessions/" + id + "/summary";
        Api site = sites.api(1);
        JsonNode summary = site.get(path).ok();

        assertThat(session.get("result").isNull()).isTrue();
        assertThat(site.get("/models?session=" + id).ok().path("items")).isEmpty();
        assertThat(summary.path("columns"))
                .isEqualTo(sites.api(0).get(path).ok().path("columns"));
        assertThat(texts(summary.path("classes"), "label")).containsExactly("ill", "well");
        assertThat(summary.at("/local/rows").asInt()).isEqualTo(80);
        assertThat(summary.path("local"))
                .isNotEqualTo(sites.api(0).get(path).ok().path("local"));
        assertThat(site.with("Accept", "text/csv").get(path).text())
                .contains(
                        "federation,,,rows,,,,240\r\n",
                        "local,ill,,rows,,,,40\r\n",
                        "federation,,ward,level,\"'=east\",,,");

        site.delete("/datasets/" + dataset).ok();
        assertThat(site.get(path).ok().path("local").isNull()).isTrue();
        site.delete("/sessions/" + id).ok();
        site.get(path).problem(ProblemType.NOT_FOUND);
        assertThat(sites.participant(1).bean(SummaryStore.class).pooled(UUID.fromString(id)))
                .isEmpty();

        // A member that missed the end gets the table from the record of one that has put the session away.
        await().atMost(Api.PATIENCE)
                .until(() -> sites.participant(0)
                        .bean(SessionRegistry.class)
                        .inMemory(UUID.fromString(id))
                        .isEmpty());
        assertThat(sites.participant(0).bean(SessionStore.class).load(UUID.fromString(id)))
                .isPresent();
    }
}
