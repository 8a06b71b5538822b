package org.entente.benchmark.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;
import org.entente.svm.linear.Rows;

/** Labelled points in the plane, and the centralised SVM on them, by LIBSVM. */
record Examples(List<Point> points) {

    record Point(double x, double y, int label) {
        svm_node[] nodes() {
            svm_node[] nodes = {new svm_node(), new svm_node()};
            nodes[0].value = x;
            nodes[1].index = 1;
            nodes[1].value = y;
            return nodes;
        }
    }

    /** One class's normal distribution, with a diagonal covariance. */
    record Gaussian(int label, double meanX, double meanY, double varianceX, double varianceY) {
        Point draw(Random random) {
            return new Point(
                    random.nextGaussian(meanX, Math.sqrt(varianceX)),
                    random.nextGaussian(meanY, Math.sqrt(varianceY)),
                    label);
        }
    }

    /** Two classes of equal probability. */
    record Classes(Gaussian positive, Gaussian negative) {
        Point draw(Random random) {
            return (random.nextBoolean() ? positive : negative).draw(random);
        }

        /** As many of one class as of the other. */
        Examples draw(int count, Random random) {
            return new Examples(IntStream.range(0, count)
                    .mapToObj(i -> (i % 2 == 0 ? positive : negative).draw(random))
                    .toList());
        }

        List<Examples> draw(int nodes, int countEach, Random random) {
            return Stream.generate(() -> draw(countEach, random)).limit(nodes).toList();
        }
    }

    static Examples pooled(List<Examples> nodes) {
        List<Point> all = new ArrayList<>();
        nodes.forEach(node -> all.addAll(node.points));
        return new Examples(all);
    }

    static List<Problem> problems(List<Examples> nodes) {
        return nodes.stream().map(Examples::problem).toList();
    }

    /** The share of the rows that v gets wrong. */
    static double risk(Problem test, double[] v) {
        Row row = test.rows().view();
        int wrong = 0;
        for (int i = 0; i < test.signs().length; i++) {
            wrong += (row.at(i).dot(v) > 0) == (test.signs()[i] > 0) ? 0 : 1;
        }
        return (double) wrong / test.signs().length;
    }

    Problem problem() {
        byte[] signs = new byte[points.size()];
        IntStream.range(0, signs.length).forEach(i -> signs[i] = (byte) points.get(i).label);
        return Problem.of(
                Rows.of(points.stream().map(p -> new double[] {p.x, p.y}).toArray(double[][]::new)), signs);
    }

    /** The linear (w, b). */
    double[] centralised(double c) {
        svm_model model = libsvm(c, 0);
        double[] v = {0, 0, -model.rho[0]};
        for (int s = 0; s < model.l; s++) {
            v[0] += model.sv_coef[0][s] * model.SV[s][0].value;
            v[1] += model.sv_coef[0][s] * model.SV[s][1].value;
        }
        return v;
    }

    /** With a Gaussian kernel, or a linear one when gamma is 0. */
    svm_model libsvm(double c, double gamma) {
        svm_problem problem = new svm_problem();
        problem.l = points.size();
        problem.x = points.stream().map(Point::nodes).toArray(svm_node[][]::new);
        problem.y = points.stream().mapToDouble(Point::label).toArray();
        svm_parameter parameter = new svm_parameter();
        parameter.kernel_type = gamma == 0 ? svm_parameter.LINEAR : svm_parameter.RBF;
        parameter.gamma = gamma;
        parameter.C = c;
        parameter.eps = 1e-6;
        parameter.cache_size = 40;
        parameter.shrinking = 1;
        svm.svm_set_print_string_function(text -> {});
        return svm.svm_train(problem, parameter);
    }
}
