package org.entente.acceptance.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import org.entente.acceptance.support.Api;
import org.entente.participant.demo.OperatorClient;
import tools.jackson.databind.JsonNode;

/** Two participants of any release, named east and west, driven only by requests that release 1 knew. */
record SitePair(OperatorClient east, OperatorClient west) {
    private static final int FEATURES = 12;

    /** Each card is posted unchanged, as the manual says. */
    void exchangeCards() {
        east.post("/peers", west.get("/identity"));
        west.post("/peers", east.get("/identity"));
    }

    void upload(int rowsAtEach) {
        east.put("/datasets/visits?autoApprove=west", rows(1, rowsAtEach));
        west.put("/datasets/visits?autoApprove=east", rows(2, rowsAtEach));
    }

    /** @param more further fields of the spec, as JSON without the braces */
    static String propose(OperatorClient proposer, String more) {
        String spec = "{\"dataset\": \"visits\", \"members\": [\"east\", \"west\"], \"label\": \"sick\", " + more + "}";
        return proposer.post("/sessions", spec).path("id").asString();
    }

    /** Asserts that the session converges to one model, the same at both sites, and returns east's result. */
    JsonNode awaitOneModel(String session) {
        List<JsonNode> models = List.of(awaitModel(east, session), awaitModel(west, session));
        assertThat(models.get(0).required("sha256")).isEqualTo(models.get(1).required("sha256"));
        return east.get("/sessions/" + session).path("result");
    }

    static JsonNode awaitSession(OperatorClient site, String session, Predicate<JsonNode> done) {
        // The proposal may not have reached this site yet.
        return await().atMost(Api.PATIENCE)
                .ignoreException(OperatorClient.Refused.class)
                .until(() -> site.get("/sessions/" + session), done);
    }

    private static JsonNode awaitModel(OperatorClient site, String session) {
        JsonNode ended = awaitSession(site, session, OperatorClient::hasEnded);
        assertThat(ended.path("state").asString()).as(ended::toString).isEqualTo("SUCCEEDED");
        assertThat(ended.at("/result/converged").asBoolean())
                .as(ended::toString)
                .isTrue();
        return site.get("/models/" + ended.at("/result/model").asString());
    }

    /** Two classes that overlap, with a text column and some missing cells. */
    private static String rows(long seed, int count) {
        var random = new Random(seed);
        var csv = new StringBuilder();
        for (int feature = 0; feature < FEATURES; feature++) {
            csv.append("dose").append(feature).append(',');
        }
        csv.append("ward,sick\n");
        for (int row = 0; row < count; row++) {
            int sick = row % 2;
            for (int feature = 0; feature < FEATURES; feature++) {
                double dose = 0.5 * sick + random.nextGaussian();
                csv.append(random.nextInt(50) == 0 ? "," : String.format(Locale.ROOT, "%.4f,", dose));
            }
            csv.append(random.nextBoolean() ? "north," : "south,").append(sick == 1 ? "yes\n" : "no\n");
        }
        return csv.toString();
    }
}
