package org.entente.acceptance.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.OperatorClient;
import org.entente.participant.web.ProblemType;
import tools.jackson.databind.JsonNode;

/** The participants, rows and readings that the tests of sessions share. */
final class Fixtures {
    static final String SPEC = "{\"label\": \"sick\"}";

    /** Takes enough rounds to be held up after a checkpoint. */
    static final String LONG = "{\"label\": \"sick\", \"tolerance\": 1e-6}";

    static final String PRIVATE = """
            {"label": "sick", "privacy": {"epsilon": 0.6, "delta": 1e-6, "classes": ["ill", "well"],
              "columns": [{"name": "age", "min": 0, "max": 100}, {"name": "dose", "min": -3, "max": 9},
                {"name": "ward", "levels": ["east", "west"]}]}, "maxRounds": 20}""";

    /** A step that the sessions of {@link #rows} reach well into their training. */
    static final long MID_TRAINING = 20;

    private static final String HEADER = "age,dose,ward,sick\n";

    private Fixtures() {}

    static TestFederation federation(int size) {
        return TestFederation.shared(size, Wiretap.PROPERTY, "entente.policy.allow-row-level=true");
    }

    /** A CSV file of two classes that overlap. */
    static String rows(long seed, int count) {
        var random = new Random(seed);
        var csv = new StringBuilder(HEADER);
        for (int row = 0; row < count; row++) {
            int sick = row % 2;
            csv.append(String.format(
                    Locale.ROOT,
                    "%.5f,%.5f,%s,%s\n",
                    50 + 8 * sick + 9 * random.nextGaussian(),
                    3 - sick + random.nextGaussian(),
                    random.nextBoolean() ? "east" : "west",
                    sick == 1 ? "ill" : "well"));
        }
        return csv.toString();
    }

    static List<String> files(int sites) {
        return IntStream.range(0, sites).mapToObj(site -> rows(site, 80)).toList();
    }

    /** Under a new name, for which every session needs approval. */
    static String uploadGuarded(TestFederation federation) {
        String dataset = TestFederation.unique("guarded");
        for (int site = 0; site < federation.names().size(); site++) {
            federation.api(site).put("/datasets/" + dataset, rows(site, 80)).ok();
        }
        return dataset;
    }

    /** Proposes a session, and returns once it is stuck in mid-training because one site's frames are held back. */
    static String proposeAndHold(TestFederation federation, int site, String dataset, String spec) {
        return proposeAndHold(federation, site, dataset, spec, MID_TRAINING);
    }

    static String proposeAndHold(TestFederation federation, int site, String dataset, String spec, long step) {
        Wiretap tap = Wiretap.at(federation.participant(site));
        tap.holdFrom(step);
        String id = federation.propose(dataset, spec);
        tap.awaitHeld();
        return id;
    }

    static JsonNode awaitState(Api site, String session, String state) {
        JsonNode found = site.awaitUntil(
                "/sessions/" + session, now -> state(now).equals(state) || OperatorClient.hasEnded(now));
        assertThat(state(found)).as(found::toString).isEqualTo(state);
        return found;
    }

    static String state(JsonNode session) {
        return session.path("state").asString();
    }

    static double objective(JsonNode session) {
        return session.at("/result/objective").asDouble();
    }

    /** Asserts that the session has ended with this error at every site, and returns the detail. */
    static String awaitError(TestFederation federation, String session, ProblemType type) {
        List<JsonNode> ended = federation.awaitEnd(session);
        assertThat(ended)
                .allSatisfy(end -> assertThat(end.at("/error/type").asString())
                        .as(end::toString)
                        .isEqualTo(type.urn()));
        return ended.get(0).at("/error/detail").asString();
    }

    static List<String> texts(JsonNode array, String field) {
        return array.valueStream().map(item -> item.path(field).asString()).toList();
    }

    /** The lines of the scrape that begin with {@code name}. */
    static List<String> series(Api site, String name) {
        return site.atRoot()
                .get("/actuator/prometheus")
                .text()
                .lines()
                .filter(line -> line.startsWith(name))
                .toList();
    }

    /** The sum of the series of that name whose labels hold {@code label}. */
    static double metric(Api site, String name, String label) {
        return series(site, name).stream()
                .filter(line -> line.contains(label))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }
}
