package org.entente.svm.linear;

import org.apiguardian.api.API;

/** The losses of a sequence of classifiers and of their running average, for the price of one pass each. */
@API(status = API.Status.INTERNAL)
public final class Margins {
    /** Between separable classes the loss comes from rows just inside the margin, and a longer v pushes them out. */
    private static final double[] STRETCHES = {1, 1.0001, 1.0003, 1.001, 1.003, 1.01, 1.03};

    private final Problem problem;
    private final double[] average;
    private final float[] latest;

    public Margins(Problem problem) {
        this.problem = problem;
        this.average = new double[problem.rows().count()];
        this.latest = new float[average.length];
    }

    /** The factor on v, or on the average, for that entry of {@link #losses}. */
    public static double stretch(int entry) {
        return STRETCHES[entry % STRETCHES.length];
    }

    /** The losses at some multiples of v, then of the average, once that has become keep·average + (1 − keep)·v. */
    public double[] losses(double[] v, double keep) {
        return Parallel.sum(problem.rows(), 2 * STRETCHES.length, (from, to, sums) -> {
            Row row = problem.rows().view();
            for (int i = from; i < to; i++) {
                int sign = problem.signs()[i];
                if (sign != 0) {
                    double margin = sign * row.at(i).dot(v);
                    latest[i] = (float) margin;
                    average[i] = keep * average[i] + (1 - keep) * margin;
                    add(problem.weights()[i], margin, sums, 0);
                    add(problem.weights()[i], average[i], sums, STRETCHES.length);
                }
            }
        });
    }

    private static void add(double weight, double margin, double[] sums, int at) {
        for (int s = 0; s < STRETCHES.length && STRETCHES[s] * margin < 1; s++) {
            sums[at + s] += weight * (1 - STRETCHES[s] * margin);
        }
    }

    /** Roughly the row's a·v at the latest v. */
    public double of(int row) {
        return latest[row];
    }
}
