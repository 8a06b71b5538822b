package org.entente.federation.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/** The rows of all sites in one place, scaled in decimal arithmetic and solved by LIBSVM. */
final class Pooled {
    private final List<double[]> rows = new ArrayList<>();
    private final List<Boolean> positive = new ArrayList<>();

    void add(boolean isPositive, double... features) {
        rows.add(features.clone());
        positive.add(isPositive);
    }

    /** Standard scaling of the first so many columns, with NaN for a missing cell. Like a model, it centres on a double. */
    Pooled standardised(int columns) {
        for (int column = 0; column < columns; column++) {
            int at = column;
            List<BigDecimal> cells = rows.stream()
                    .filter(row -> !Double.isNaN(row[at]))
                    .map(row -> new BigDecimal(row[at]))
                    .toList();
            BigDecimal mean = cells.stream()
                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                    .divide(BigDecimal.valueOf(cells.size()), new MathContext(100));
            double deviation = Math.sqrt(cells.stream()
                    .mapToDouble(cell -> cell.subtract(mean).pow(2).doubleValue())
                    .average()
                    .orElseThrow());
            rows.forEach(row ->
                    row[at] = Double.isNaN(row[at]) || deviation == 0 ? 0 : (row[at] - mean.doubleValue()) / deviation);
        }
        return this;
    }

    /** The session's weights must be as good on these rows as LIBSVM's, and its objective must say so. */
    void assertSolvedBy(Trained trained, boolean balanced) {
        double[] costs = balanced ? balancedCosts() : new double[] {1, 1};
        double optimum = objective(solve(costs), costs);
        assertThat(trained.converged()).isTrue();
        assertThat(trained.objective()).isCloseTo(optimum, withinPercentage(0.1));
        assertThat(objective(trained.model().classifiers().get(0), costs)).isCloseTo(optimum, withinPercentage(0.1));
    }

    double optimum() {
        double[] costs = {1, 1};
        return objective(solve(costs), costs);
    }

    private double[] balancedCosts() {
        double positives = (double) positive.stream().filter(is -> is).count();
        return new double[] {rows.size() / (2 * (rows.size() - positives)), rows.size() / (2 * positives)};
    }

    private double objective(double[] v, double[] costs) {
        assertThat(v).hasSize(rows.get(0).length + 1);
        double objective = Arrays.stream(v, 0, v.length - 1)
                .map(weight -> weight * weight / 2)
                .sum();
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            double score = IntStream.range(0, row.length)
                            .mapToDouble(j -> row[j] * v[j])
                            .sum()
                    + v[row.length];
            objective += positive.get(i) ? costs[1] * Math.max(0, 1 - score) : costs[0] * Math.max(0, 1 + score);
        }
        return objective;
    }

    private double[] solve(double[] costs) {
        svm_problem problem = new svm_problem();
        problem.l = rows.size();
        problem.y = positive.stream().mapToDouble(is -> is ? 1 : 0).toArray();
        problem.x = rows.stream().map(Pooled::nodes).toArray(svm_node[][]::new);
        svm_parameter parameter = new svm_parameter();
        parameter.kernel_type = svm_parameter.LINEAR;
        parameter.C = 1;
        parameter.eps = 1e-6;
        parameter.cache_size = 20;
        parameter.nr_weight = 2;
        parameter.weight_label = new int[] {0, 1};
        parameter.weight = costs;
        svm.svm_set_print_string_function(progress -> {});
        svm_model model = svm.svm_train(problem, parameter);
        double sign = model.label[0] == 1 ? 1 : -1;
        double[] v = new double[rows.get(0).length + 1];
        for (int i = 0; i < model.l; i++) {
            for (svm_node node : model.SV[i]) {
                v[node.index] += sign * model.sv_coef[0][i] * node.value;
            }
        }
        v[v.length - 1] = -sign * model.rho[0];
        return v;
    }

    private static svm_node[] nodes(double[] row) {
        svm_node[] nodes = new svm_node[row.length];
        for (int index = 0; index < row.length; index++) {
            nodes[index] = new svm_node();
            nodes[index].index = index;
            nodes[index].value = row[index];
        }
        return nodes;
    }
}
