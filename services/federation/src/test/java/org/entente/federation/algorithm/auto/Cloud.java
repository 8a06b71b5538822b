package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;

/** Two overlapping classes with correlated features. The label, ±1, is the last cell of a row. */
record Cloud(List<double[]> rows) {

    static Cloud draw(long seed, int count, int features, double positiveShare) {
        Random random = new Random(seed);
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int label = i < positiveShare * count ? 1 : -1;
            double common = random.nextGaussian();
            double[] row = new double[features + 1];
            Arrays.setAll(row, f -> f == features ? label : 1 + common + random.nextGaussian() + label * (f % 3) * 0.4);
            rows.add(row);
        }
        return new Cloud(rows);
    }

    /** Consecutive rows to each site, so that most sites hold one class. */
    List<Table> split(int sites) {
        return IntStream.range(0, sites)
                .mapToObj(s -> new Cloud(rows.subList(s * rows.size() / sites, (s + 1) * rows.size() / sites)).table())
                .toList();
    }

    Table table() {
        TableBuilder table = new TableBuilder(IntStream.rangeClosed(0, features())
                .mapToObj(f -> f < features() ? "x" + (1000 + f) : "y")
                .toList());
        rows.forEach(row -> table.row(Arrays.stream(row).boxed().toArray()));
        return table.build();
    }

    int features() {
        return rows.get(0).length - 1;
    }

    double norm(double[] v) {
        return Arrays.stream(v, 0, features()).map(w -> w * w / 2).sum();
    }

    double loss(double[] v) {
        int last = features();
        return rows.stream()
                .mapToDouble(row -> row[last]
                        * (IntStream.range(0, last)
                                        .mapToDouble(f -> row[f] * v[f])
                                        .sum()
                                + v[last]))
                .map(margin -> Math.max(0, 1 - margin))
                .sum();
    }

    double objective(double[] v, double c) {
        return norm(v) + c * loss(v);
    }

    /** LIBSVM's v = (w, b) on all rows together. */
    double[] pooled(double c) {
        int last = features();
        svm_problem problem = new svm_problem();
        problem.l = rows.size();
        problem.y = rows.stream().mapToDouble(row -> row[last]).toArray();
        problem.x = rows.stream()
                .map(row ->
                        IntStream.range(0, last).mapToObj(f -> node(f, row[f])).toArray(svm_node[]::new))
                .toArray(svm_node[][]::new);
        svm_parameter settings = new svm_parameter();
        settings.C = c;
        settings.eps = 1e-7;
        settings.cache_size = 40;
        settings.shrinking = 1;
        settings.kernel_type = svm_parameter.LINEAR;
        svm.svm_set_print_string_function(line -> {});
        svm_model model = svm.svm_train(problem, settings);
        double[] v = new double[last + 1];
        Arrays.setAll(
                v,
                f -> model.label[0]
                        * (f == last
                                ? -model.rho[0]
                                : IntStream.range(0, model.l)
                                        .mapToDouble(i -> model.sv_coef[0][i] * model.SV[i][f].value)
                                        .sum()));
        return v;
    }

    private static svm_node node(int index, double value) {
        svm_node node = new svm_node();
        node.index = index;
        node.value = value;
        return node;
    }
}
