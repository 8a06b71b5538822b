package org.entente.benchmark.endurance;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.entente.benchmark.rig.Rig;
import org.entente.federation.spec.SessionSpec;
import tools.jackson.databind.JsonNode;

/** Two overlapping clouds of points, dealt to a rig's sites, with LIBSVM's optimum on the pooled rows to judge by. */
final class Trial {
    static final double TOLERANCE = 1e-3;

    private static final String DATASET = "clouds";
    private static final int ROWS_A_SITE = 150;
    private static final int FEATURES = 8;

    private final Rig rig;
    private final double[][] rows;
    private final double[] signs;
    private final double optimum;

    Trial(Rig rig) {
        this.rig = rig;
        var random = new Random(1);
        int count = ROWS_A_SITE * rig.names().size();
        signs = IntStream.range(0, count)
                .mapToDouble(row -> row % 2 == 0 ? 1 : -1)
                .toArray();
        rows = Arrays.stream(signs)
                .mapToObj(sign -> random.doubles(FEATURES)
                        .map(noise -> (float) (0.3 * sign + 4 * noise - 2))
                        .toArray())
                .toArray(double[][]::new);
        optimum = pooledOptimum();
        rig.upload(
                DATASET,
                IntStream.range(0, rig.names().size()).mapToObj(this::file).toList());
    }

    SessionSpec spec(String algorithm) {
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
        double[] weights = new double[FEATURES];
        for (int i = 0; i < FEATURES; i++) {
            int feature = Integer.parseInt(
                    model.at("/features/" + i + "/column").asString().substring(1));
            weights[feature] = model.at("/classifiers/0/weights/" + i).asDouble();
        }
        double distance = objective(weights, model.at("/classifiers/0/bias").asDouble()) / optimum - 1;
        if (!(Math.abs(distance) <= TOLERANCE)) {
            throw new IllegalStateException("A model is " + distance + " from the optimum: " + ended);
        }
        return distance;
    }

    private String file(int site) {
        String header =
                IntStream.range(0, FEATURES).mapToObj(i -> "x" + i + ",").collect(Collectors.joining("", "", "y\n"));
        return IntStream.range(site * ROWS_A_SITE, (site + 1) * ROWS_A_SITE)
                .mapToObj(row ->
                        Arrays.stream(rows[row]).mapToObj(value -> value + ",").collect(Collectors.joining())
                                + (int) signs[row])
                .collect(Collectors.joining("\n", header, "\n"));
    }

    private double objective(double[] weights, double bias) {
        return dot(weights, weights) / 2
                + IntStream.range(0, rows.length)
                        .mapToDouble(row -> Math.max(0, 1 - signs[row] * (dot(weights, rows[row]) + bias)))
                        .sum();
    }

    /** The dual value, Σα − ½‖w‖², which no model's objective is below. */
    private double pooledOptimum() {
        var problem = new svm_problem();
        problem.l = rows.length;
        problem.y = signs;
        problem.x = Arrays.stream(rows).map(Trial::nodes).toArray(svm_node[][]::new);
        var settings = new svm_parameter();
        settings.kernel_type = svm_parameter.LINEAR;
        settings.C = 1;
        settings.eps = 1e-6;
        settings.cache_size = 16;
        svm.svm_set_print_string_function(text -> {});
        svm_model model = svm.svm_train(problem, settings);
        double[] weights = new double[FEATURES];
        for (int vector = 0; vector < model.l; vector++) {
            for (svm_node node : model.SV[vector]) {
                weights[node.index] += model.sv_coef[0][vector] * node.value;
            }
        }
        return Arrays.stream(model.sv_coef[0]).map(Math::abs).sum() - dot(weights, weights) / 2;
    }

    private static svm_node[] nodes(double[] row) {
        svm_node[] nodes = new svm_node[row.length];
        for (int i = 0; i < row.length; i++) {
            nodes[i] = new svm_node();
            nodes[i].index = i;
            nodes[i].value = row[i];
        }
        return nodes;
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
