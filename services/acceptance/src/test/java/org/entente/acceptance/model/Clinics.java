package org.entente.acceptance.model;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;

/** One model that three sites trained over HTTP, shared by the tests. The first site has only one class. */
record Clinics(TestFederation sites, String dataset, String session, String model) {
    static final String POSITIVE = "=1+1";
    static final String HEADER = "age,ward,<b>dose</b>,outcome\n";
    static final List<String> FILES =
            IntStream.range(0, 3).mapToObj(site -> file(site, 0.4 * site)).toList();

    private static Clinics trained;

    static synchronized Clinics trained() {
        if (trained == null) {
            TestFederation sites = TestFederation.shared(3);
            String dataset = sites.upload(FILES);
            var session = sites.train(dataset, """
                    {"label": "outcome", "holdout": 0.25, "probability": true, "C": [0.001, 1], "folds": 2}""");
            trained = new Clinics(
                    sites,
                    dataset,
                    session.path("id").asString(),
                    session.at("/result/model").asString());
        }
        return trained;
    }

    Api api(int site) {
        return sites.api(site);
    }

    String path() {
        return "/models/" + model;
    }

    /** Ward 007 raises the risk, as does age. One dose in ten is missing. */
    static String file(long seed, double positiveShare) {
        Random random = new Random(seed);
        StringBuilder file = new StringBuilder(HEADER);
        for (int row = 0; row < 120; row++) {
            boolean positive = random.nextDouble() < positiveShare;
            String ward = random.nextDouble() < (positive ? 0.7 : 0.2) ? "007" : random.nextBoolean() ? "2" : "East";
            long age = Math.round((positive ? 65 : 45) + 9 * random.nextGaussian());
            String dose = row % 10 == 0 ? "" : Double.toString(random.nextInt(100) / 10.0);
            file.append(String.join(",", Long.toString(age), ward, dose, positive ? POSITIVE : "-1"))
                    .append('\n');
        }
        return file.toString();
    }
}
