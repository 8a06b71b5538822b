package org.entente.benchmark.papers;

import java.util.Arrays;
import java.util.stream.IntStream;
import libsvm.svm_model;
import org.entente.federation.algorithm.Expansion;

/** h(x) = Σ v[i]·exp(−gamma·‖x − points[i]‖²) + v[last], in the plane. */
record KernelModel(double gamma, double[][] points, double[] v) {

    static KernelModel of(Expansion expansion) {
        return new KernelModel(
                expansion.gamma(), expansion.points(), expansion.classifiers().get(0));
    }

    /** The centralised solution of the constrained problem: the loss falls as C rises, so bisect on C. */
    static KernelModel withLoss(Cloud cloud, double gamma, double budget) {
        double low = 1e-3;
        double high = 1e5;
        while (high / low > 1 + 1e-7) {
            double c = Math.sqrt(low * high);
            if (of(cloud.centralised().libsvm(c, gamma)).loss(cloud) > budget) {
                low = c;
            } else {
                high = c;
            }
        }
        return of(cloud.centralised().libsvm(high, gamma));
    }

    private static KernelModel of(svm_model model) {
        double[] v = Arrays.copyOf(model.sv_coef[0], model.l + 1);
        v[model.l] = -model.rho[0];
        double[][] points = Arrays.stream(model.SV)
                .map(sv -> new double[] {sv[0].value, sv[1].value})
                .toArray(double[][]::new);
        return new KernelModel(model.param.gamma, points, v);
    }

    double score(double x, double y) {
        double score = bias();
        for (int i = 0; i < points.length; i++) {
            score += v[i] * Math.exp(-gamma * (Math.pow(x - points[i][0], 2) + Math.pow(y - points[i][1], 2)));
        }
        return score;
    }

    /** Section 3's relative error in (w, b). */
    double errorFrom(KernelModel exact) {
        double squared = dot(this) - 2 * dot(exact) + exact.dot(exact);
        return Math.sqrt(Math.max(0, squared) / exact.dot(exact));
    }

    private double dot(KernelModel other) {
        return bias() * other.bias()
                + IntStream.range(0, points.length)
                        .mapToDouble(i -> v[i] * (other.score(points[i][0], points[i][1]) - other.bias()))
                        .sum();
    }

    private double loss(Cloud cloud) {
        return cloud.points().stream()
                .mapToDouble(p -> Math.max(0, 1 - p.label() * score(p.x(), p.y())))
                .sum();
    }

    private double bias() {
        return v[points.length];
    }
}
