package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import java.util.List;
import org.entente.federation.algorithm.Task;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.svm.linear.Parallel;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;

/**
 * How large one classifier's pooled problem is. That bounds every later sum, and so sets its fixed-point format.
 *
 * @param positive the weight of the positive rows
 * @param trace Σ weight·‖a‖²
 * @param kernel whether the features are a kernel's
 */
record Size(long rows, double positive, double negative, double trace, int members, boolean kernel) {
    /** The finest step needed, against the size of one row's part in a sum. */
    private static final double FINENESS = 0x1p-26;

    private static final int SPARE_BITS = 4;
    private static final double LARGEST_TRACE = 1e100;

    static Flow<List<Size>> agree(Task task) {
        List<Problem> problems = task.problems();
        Term[] terms = Parallel.map(problems.size(), k -> new Term(Precision.EXACT, local(problems.get(k))))
                .toArray(Term[]::new);
        return Flow.sum(Topic.STATISTICS, terms)
                .map(totals -> Arrays.stream(totals)
                        .map(t -> new Size(
                                (long) t[0], t[1], t[2], t[3], task.seat().size(), task.kernelGamma() > 0))
                        .toList());
    }

    Size {
        if (trace > LARGEST_TRACE) {
            throw SessionFailure.diverged();
        }
    }

    private static double[] local(Problem problem) {
        return Parallel.sum(problem.rows(), 4, (from, to, sums) -> {
            Row row = problem.rows().view();
            for (int i = from; i < to; i++) {
                if (problem.signs()[i] != 0) {
                    sums[0]++;
                    sums[problem.signs()[i] > 0 ? 1 : 2] += problem.weights()[i];
                    sums[3] += problem.weights()[i] * (row.at(i).squaredNorm() + 1);
                }
            }
        });
    }

    double weight() {
        return positive + negative;
    }

    /** For Σαa, which Cauchy–Schwarz bounds. One row's α is near C, or near 1/‖a‖² if that is less. */
    Precision classSums(double c) {
        return format(c * Math.sqrt(weight() * trace), FINENESS * Math.min(c, (weight() + 1) / (trace + 1)));
    }

    /** For Σω·a², with ω under 2. It is multiplied by C at most, and added to a ridge near 1. */
    Precision diagonal(double c) {
        return format(2 * trace, FINENESS / Math.max(1, c));
    }

    /** For sums of the first or second power of ω·a², whose ratios matter however small a feature is. */
    Precision concentration(int power) {
        double bound = 2 * trace + 1;
        return Precision.within(power == 1 ? bound : bound * bound, members, 2 + power);
    }

    /** The most by which a total in that format is off: half a step for each member, doubled for safety. */
    double error(Precision format) {
        return Math.scalb((double) members, -format.fractionBits());
    }

    private Precision format(double bound, double step) {
        double most = Math.max(bound, step);
        int bits = Math.getExponent(most * members * members / step) + SPARE_BITS;
        return Precision.within(most, members, bits / Integer.SIZE + 1);
    }
}
