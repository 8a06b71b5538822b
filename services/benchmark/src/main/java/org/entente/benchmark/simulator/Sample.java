package org.entente.benchmark.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;

/** Points of two overlapping classes in the plane, and what LIBSVM makes of them at C = 1. */
record Sample(List<Point> points) {

    record Point(double x1, double x2, int sign) {}

    static Sample draw(int size, Random random) {
        double shift = random.nextGaussian() / 2;
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int sign = i % 3 == 0 ? 1 : -1;
            points.add(new Point(sign + random.nextGaussian(), shift + sign / 2.0 + random.nextGaussian(), sign));
        }
        return new Sample(points);
    }

    static Sample pool(List<Sample> samples) {
        return new Sample(
                samples.stream().flatMap(sample -> sample.points.stream()).toList());
    }

    Table table() {
        TableBuilder table = new TableBuilder("x1", "x2", "y");
        points.forEach(point -> table.row(point.x1, point.x2, point.sign));
        return table.build();
    }

    double objective(double[] v) {
        return (v[0] * v[0] + v[1] * v[1]) / 2
                + points.stream()
                        .mapToDouble(p -> Math.max(0, 1 - p.sign * (v[0] * p.x1 + v[1] * p.x2 + v[2])))
                        .sum();
    }

    /** The objective of LIBSVM's solution: the optimum, or a hair above it. */
    double optimum() {
        svm_problem problem = new svm_problem();
        problem.l = points.size();
        problem.y = points.stream().mapToDouble(Point::sign).toArray();
        problem.x = points.stream()
                .map(point -> new svm_node[] {node(1, point.x1), node(2, point.x2)})
                .toArray(svm_node[][]::new);
        svm_parameter parameter = new svm_parameter();
        parameter.kernel_type = svm_parameter.LINEAR;
        parameter.C = 1;
        parameter.eps = 1e-7;
        parameter.cache_size = 1;
        svm.svm_set_print_string_function(line -> {});
        svm_model model = svm.svm_train(problem, parameter);
        double[] v = {0, 0, -model.label[0] * model.rho[0]};
        for (int i = 0; i < model.l; i++) {
            v[0] += model.label[0] * model.sv_coef[0][i] * model.SV[i][0].value;
            v[1] += model.label[0] * model.sv_coef[0][i] * model.SV[i][1].value;
        }
        return objective(v);
    }

    private static svm_node node(int index, double value) {
        svm_node node = new svm_node();
        node.index = index;
        node.value = value;
        return node;
    }
}
