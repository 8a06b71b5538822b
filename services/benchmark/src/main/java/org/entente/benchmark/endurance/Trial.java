package org.entente.benchmark.endurance;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.benchmark.Pooled;
import org.entente.benchmark.RegressionSample;
import org.entente.benchmark.rig.Rig;
import org.entente.federation.spec.SessionSpec;
import tools.jackson.databind.JsonNode;

/** Two overlapping clouds of points, dealt to a rig's sites, with LIBSVM's optimum on the pooled rows to judge by. */
final class Trial {
    static final double TOLERANCE = 1e-3;

    private static final String DATASET = "clouds";
    private static final String REGRESSION_DATASET = "outcomes";
    private static final double REGRESSION_TOLERANCE = 1e-9;
    private static final int ROWS_A_SITE = 150;
    private static final int FEATURES = 8;

    private final Rig rig;
    private final Pooled pooled;
    private final double optimum;
    private final List<String> regressionFiles;

    Trial(Rig rig) {
        this.rig = rig;
        var random = new Random(1);
        int count = ROWS_A_SITE * rig.names().size();
        double[] signs = IntStream.range(0, count)
                .mapToDouble(row -> row % 2 == 0 ? 1 : -1)
                .toArray();
        double[][] rows = Arrays.stream(signs)
                .mapToObj(sign -> random.doubles(FEATURES)
                        .map(noise -> (float) (0.3 * sign + 4 * noise - 2))
                        .toArray())
                .toArray(double[][]::new);
        pooled = new Pooled(rows, signs);
        optimum = pooled.optimum(1);
        rig.upload(
                DATASET,
                IntStream.range(0, rig.names().size()).mapToObj(this::file).toList());
        regressionFiles = rig.names().stream()
                .map(site -> RegressionSample.csv(ROWS_A_SITE, FEATURES, random))
                .toList();
        rig.upload(REGRESSION_DATASET, regressionFiles);
    }

    /** For a method of the SVM, or a regression. */
    SessionSpec spec(String algorithm) {
        if (RegressionSample.ANALYSES.contains(algorithm)) {
            return RegressionSample.spec(SessionSpec.of(REGRESSION_DATASET, rig.names()), algorithm, FEATURES);
        }
        return SessionSpec.of(DATASET, rig.names())
                .with("label", "y")
                .with("scaling", "none")
                .with("algorithm", algorithm);
    }

    /** Waits for the session's model, and gives its relative distance to the optimum, which must be within tolerance. */
    double judge(String session) throws InterruptedException {
        JsonNode ended = rig.awaitModel(session);
        JsonNode model =
                rig.clients().get(0).get("/models/" + ended.at("/result/model").asString());
        if (model.hasNonNull("coefficients")) {
            return judgeRegression(model);
        }
        double[] v = new double[FEATURES + 1];
        for (int i = 0; i < FEATURES; i++) {
            int feature = Integer.parseInt(
                    model.at("/features/" + i + "/column").asString().substring(1));
            v[feature] = model.at("/classifiers/0/weights/" + i).asDouble();
        }
        v[FEATURES] = model.at("/classifiers/0/bias").asDouble();
        double distance = pooled.objective(v, 1) / optimum - 1;
        if (!(Math.abs(distance) <= TOLERANCE)) {
            throw new IllegalStateException("A model is " + distance + " from the optimum: " + ended);
        }
        return distance;
    }

    /** A regression's distance is in standard errors. */
    private double judgeRegression(JsonNode model) {
        double[] estimates = model.path("coefficients")
                .valueStream()
                .mapToDouble(one -> one.path("estimate").asDouble())
                .toArray();
        double distance =
                RegressionSample.distance(spec(model.path("analysis").asString()), regressionFiles, estimates);
        if (!(distance <= REGRESSION_TOLERANCE)) {
            throw new IllegalStateException(
                    "An estimate is " + distance + " standard errors from the pooled one: " + model);
        }
        return distance;
    }

    private String file(int site) {
        String header =
                IntStream.range(0, FEATURES).mapToObj(i -> "x" + i + ",").collect(Collectors.joining("", "", "y\n"));
        return IntStream.range(site * ROWS_A_SITE, (site + 1) * ROWS_A_SITE)
                .mapToObj(row -> Arrays.stream(pooled.rows()[row])
                                .mapToObj(value -> value + ",")
                                .collect(Collectors.joining())
                        + (int) pooled.signs()[row])
                .collect(Collectors.joining("\n", header, "\n"));
    }
}
