package org.entente.svm.linear;

/** The losses of a sequence of classifiers and of their running average, for the price of one pass each. */
public final class Margins {
    private final Problem problem;
    private final double[] average;
    private final float[] latest;

    public Margins(Problem problem) {
        this.problem = problem;
        this.average = new double[problem.rows().count()];
        this.latest = new float[average.length];
    }

    /** The loss at v, then that at the average, once it has become keep·average + (1 − keep)·v. */
    public double[] losses(double[] v, double keep) {
        return Parallel.sum(problem.rows(), 2, (from, to, sums) -> {
            Row row = problem.rows().view();
            for (int i = from; i < to; i++) {
                int sign = problem.signs()[i];
                if (sign != 0) {
                    double margin = sign * row.at(i).dot(v);
                    latest[i] = (float) margin;
                    average[i] = keep * average[i] + (1 - keep) * margin;
                    sums[0] += margin < 1 ? problem.weights()[i] * (1 - margin) : 0;
                    sums[1] += average[i] < 1 ? problem.weights()[i] * (1 - average[i]) : 0;
                }
            }
        });
    }

    /** Roughly the row's a·v at the latest v. */
    public double of(int row) {
        return latest[row];
    }
}
