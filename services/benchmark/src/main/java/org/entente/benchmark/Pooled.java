package org.entente.benchmark;

import java.util.Arrays;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/** Dense rows in one place, with signs of ±1, and LIBSVM's solution on them: what federated results are judged by. */
public record Pooled(double[][] rows, double[] signs) {

    /** ½‖w‖² + C·Σ hinge, for v = (w, b). */
    public double objective(double[] v, double c) {
        double loss = IntStream.range(0, rows.length)
                .mapToDouble(i -> Math.max(0, 1 - signs[i] * (dot(rows[i], v) + v[v.length - 1])))
                .sum();
        return dot(Arrays.copyOf(v, v.length - 1), v) / 2 + c * loss;
    }

    /** The objective of {@link #linear}: the optimum, or a hair above it. */
    public double optimum(double c) {
        return objective(linear(c), c);
    }

    /** LIBSVM's (w, b). */
    public double[] linear(double c) {
        svm_model model = libsvm(c, 0);
        double[] v = new double[rows[0].length + 1];
        for (int s = 0; s < model.l; s++) {
            for (svm_node node : model.SV[s]) {
                v[node.index] += model.sv_coef[0][s] * node.value;
            }
        }
        v[v.length - 1] = -model.rho[0];
        return v;
    }

    /** With a Gaussian kernel, or a linear one when gamma is 0. It scores the sign +1 as positive. */
    public svm_model libsvm(double c, double gamma) {
        svm_problem problem = new svm_problem();
        problem.l = rows.length;
        problem.x = Arrays.stream(rows).map(Pooled::nodes).toArray(svm_node[][]::new);
        problem.y = signs;
        svm_parameter parameter = new svm_parameter();
        parameter.kernel_type = gamma == 0 ? svm_parameter.LINEAR : svm_parameter.RBF;
        parameter.gamma = gamma;
        parameter.C = c;
        parameter.eps = 1e-7;
        parameter.cache_size = 40;
        parameter.shrinking = 1;
        svm.svm_set_print_string_function(text -> {});
        return svm.svm_train(problem, parameter);
    }

    private static svm_node[] nodes(double[] row) {
        svm_node[] nodes = new svm_node[row.length];
        for (int k = 0; k < row.length; k++) {
            nodes[k] = new svm_node();
            nodes[k].index = k;
            nodes[k].value = row[k];
        }
        return nodes;
    }

    private static double dot(double[] x, double[] v) {
        return IntStream.range(0, x.length).mapToDouble(k -> x[k] * v[k]).sum();
    }
}
