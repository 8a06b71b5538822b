package org.entente.svm.linear;

import org.apiguardian.api.API;
import org.entente.svm.simd.Simd;

/**
 * A lower bound on the pooled optimum, from any α with 0 ≤ αᵢ ≤ C·weightᵢ.
 *
 * <p>The dual is Σα − ½‖Σαyx‖², over α whose two classes have equal totals. Scaling a class down keeps α within its
 * bounds, so each class is scaled to the same total, the best one that the lighter class allows.
 */
@API(status = API.Status.INTERNAL)
public final class DualBound {
    private DualBound() {}

    /** One site's part: u₊ = Σαa over the positive rows, followed by u₋ over the negative ones. */
    public static double[] sums(Problem problem, double[] alpha) {
        int n = problem.dimension();
        return Parallel.sum(problem.rows(), 2 * n, (from, to, sums) -> {
            double[] negative = new double[n];
            Row row = problem.rows().view();
            for (int i = from; i < to; i++) {
                int sign = problem.signs()[i];
                if (alpha[i] != 0 && sign != 0) {
                    row.at(i).addTo(sign * alpha[i], sign > 0 ? sums : negative);
                }
            }
            System.arraycopy(negative, 0, sums, n, n);
        });
    }

    /** The bound from the {@link #sums} of all sites, added up. */
    public static double of(double[] totals) {
        return of(totals, 0);
    }

    /** A bound that still holds if each of the totals is off by as much as {@code error}. */
    public static double of(double[] totals, double error) {
        int n = totals.length / 2;
        double positive = totals[n - 1];
        double negative = -totals[2 * n - 1];
        double lighter = Math.min(positive, negative) - error;
        if (!(lighter > 0)) {
            return 0;
        }
        double[] q = new double[n - 1];
        Simd.add(q, n - 1, lighter / positive, totals, 0);
        // An error in a class's total changes the factor that it is scaled by.
        double doubt = 2 * Math.sqrt(n) * error + norm(q) * error / (positive - error);
        double[] other = new double[n - 1];
        Simd.add(other, n - 1, lighter / negative, totals, n);
        doubt += norm(other) * error / (negative - error);
        Simd.add(q, 1, other);
        double length = norm(q) + doubt;
        double k = Math.min(1, 2 * lighter / (length * length));
        return 2 * k * lighter - k * k * length * length / 2;
    }

    private static double norm(double[] x) {
        return Math.sqrt(Simd.dot(x, x));
    }
}
