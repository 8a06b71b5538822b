package org.entente.acceptance.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Model;
import org.entente.svm.model.ModelDocument;
import org.entente.svm.model.Multiclass;
import org.entente.svm.model.Target;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ModelWarningsTest {
    private final TestFederation sites = TestFederation.shared(3);

    @Test
    void aCardHasItsSitesWarningsAndIntervalsThatCountPeople() {
        String dataset = sites.upload(
                IntStream.range(0, 3).mapToObj(ModelWarningsTest::visits).toList());
        JsonNode session = sites.train(dataset, """
                {"label": "y", "holdout": 0.25, "group": "who", "tolerance": 0.05}""");
        String model = "/models/" + session.at("/result/model").asString();

        JsonNode card = sites.api(2).get(model + "/card").ok();
        assertThat(card.path("warnings").toString())
                .contains("'sex' has different levels", "'weight' may be in another unit");
        assertThat(sites.api(0).get(model).ok().path("warnings").toString())
                .contains("'sex'")
                .doesNotContain("'weight'");
        assertThat(sites.api(2).get(model + "/export?format=card").text())
                .contains("'sex' has different levels", "there is no guarantee", "AUC, 95% interval")
                .doesNotContain("another unit");
        assertThat(sites.api(2).get(model + "/export").text()).doesNotContain("another unit", "person");

        // Wilson's interval for 18 people is over 0.17 wide whatever the accuracy. For their 180 rows it is under 0.15.
        assertThat(card.at("/provenance/evaluation/rows").asInt()).isEqualTo(180);
        assertThat(width(card.at("/intervals/evaluation/accuracy"))).isGreaterThan(0.17);
        JsonNode judged = sites.api(0)
                .post(model + "/evaluate", Map.of("dataset", dataset))
                .ok();
        assertThat(width(judged.at("/intervals/metrics/accuracy"))).isGreaterThan(0.13);
    }

    @Test
    void aStoredModelThatNamesPeopleSaysSo() {
        List<Feature> features = List.of(
                new Feature.Level("k", "MRN0012345"), new Feature.Level("k", "MRN0012377"),
                new Feature.Level("ward", "east"), new Feature.Level("ward", "west"));
        Target target = Target.of("y", List.of("a", "b"), List.of(), Multiclass.ONE_VS_REST);
        Model named =
                new Model(new Encoding(features, false, null), target, List.of(new double[] {1, -1, 0, 0, 0}), null);
        Api api = sites.api(0);
        String model = "/models/"
                + api.post("/models", Map.of("model", ModelDocument.of(named)))
                        .ok()
                        .path("id")
                        .asString();
        for (String path : List.of(model, model + "/card")) {
            assertThat(api.get(path).ok().path("warnings"))
                    .singleElement()
                    .asString()
                    .contains("'k'", "identifiers");
        }
        assertThat(api.post(model + "/predict?threshold=0.5", "k,ward\nx,east\n")
                        .text())
                .contains("probability: true");
    }

    private static double width(JsonNode interval) {
        return interval.path("high").asDouble() - interval.path("low").asDouble();
    }

    /** 24 people with 10 visits each. The last site weighs in grams, and spells the sexes its own way. */
    private static String visits(int site) {
        Random random = new Random(site);
        StringBuilder file = new StringBuilder("who,x,weight,sex,y\n");
        List<String> sexes = site == 2 ? List.of("W", "M") : List.of("female", "male");
        for (int row = 0; row < 240; row++) {
            int person = row / 10;
            file.append(String.join(
                            ",",
                            "person" + person,
                            "" + (person % 2 + random.nextGaussian()),
                            "" + (site == 2 ? 1000 : 1) * (75 + 9 * random.nextGaussian()),
                            sexes.get(person / 2 % 2),
                            "" + person % 2))
                    .append('\n');
        }
        return file.toString();
    }
}
