package org.entente.benchmark.speed;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/** The Java ports of LIBSVM and LIBLINEAR on all rows. Their input is built first, so that only training is timed. */
final class PooledSolvers {
    private static final int LIBSVM_CACHE_MEGABYTES = 100;

    private PooledSolvers() {}

    /** For two classes. */
    static Callable<List<double[]>> libsvm(Workload work, double eps) {
        svm_problem problem = new svm_problem();
        problem.l = work.train().labels().length;
        problem.y = work.train().labels();
        problem.x = work.train().rows().stream()
                .map(row -> Arrays.stream(row).map(PooledSolvers::node).toArray(svm_node[]::new))
                .toArray(svm_node[][]::new);
        svm_parameter settings = new svm_parameter();
        settings.kernel_type = svm_parameter.LINEAR;
        settings.cache_size = LIBSVM_CACHE_MEGABYTES;
        settings.shrinking = 1;
        settings.eps = eps;
        settings.C = work.c();
        svm.svm_set_print_string_function(line -> {});
        int length = work.train().highestIndex() + 1;
        return () -> {
            svm_model model = svm.svm_train(problem, settings);
            double sign = model.label[0] > model.label[1] ? 1 : -1;
            double[] v = new double[length];
            v[0] = -sign * model.rho[0];
            for (int i = 0; i < model.l; i++) {
                for (svm_node node : model.SV[i]) {
                    v[node.index] += sign * model.sv_coef[0][i] * node.value;
                }
            }
            return List.of(v);
        };
    }

    /** LIBLINEAR regularises the bias, and a larger constant feature {@code bias} makes that matter less. */
    static Callable<List<double[]>> liblinear(Workload work, double eps, double bias) {
        Problem problem = new Problem();
        problem.l = work.train().labels().length;
        problem.n = work.train().highestIndex() + 1;
        problem.y = work.train().labels();
        problem.bias = bias;
        Feature constant = new FeatureNode(problem.n, bias);
        problem.x = work.train().rows().stream()
                .map(row -> {
                    Feature[] longer = Arrays.copyOf(row, row.length + 1);
                    longer[row.length] = constant;
                    return longer;
                })
                .toArray(Feature[][]::new);
        double[] positives = work.train().positives();
        Linear.disableDebugOutput();
        return () -> {
            Model model = Linear.train(problem, new Parameter(SolverType.L2R_L1LOSS_SVC_DUAL, work.c(), eps));
            return Arrays.stream(positives)
                    .mapToObj(label -> classifier(model, (int) label))
                    .toList();
        };
    }

    private static double[] classifier(Model model, int label) {
        int[] labels = model.getLabels();
        int at = IntStream.range(0, labels.length)
                .filter(k -> labels[k] == label)
                .findFirst()
                .orElseThrow();
        double[] v = new double[model.getNrFeature() + 1];
        Arrays.setAll(v, f -> f == 0 ? model.getDecfunBias(at) : model.getDecfunCoef(f, at));
        return v;
    }

    private static svm_node node(Feature feature) {
        svm_node node = new svm_node();
        node.index = feature.getIndex();
        node.value = feature.getValue();
        return node;
    }
}
