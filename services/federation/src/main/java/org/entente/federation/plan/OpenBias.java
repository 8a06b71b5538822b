package org.entente.federation.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.internal.schema.ClassCounts;
import org.entente.federation.rows.ClassifierRows;
import org.entente.federation.rows.SumPass;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.linear.DualBound;
import org.entente.svm.linear.Problem;
import org.entente.svm.simd.Simd;

/**
 * Settles a bias that the optimum leaves open. Under a small C every row is inside the margin, and if the two sides
 * weigh the same, one's loss then rises with b just as the other's falls. Any b from about −1 to 1 is optimal, though
 * the scores are so small that nearly all of those name one class for every row. So the boundary moves to halfway
 * between the sides' means, unless that raises the loss.
 */
final class OpenBias {
    private static final double ROUNDING = 1e-11;

    private OpenBias() {}

    /** Costs two small sums, and only where two classes weigh the same. */
    static Flow<Solution> settle(
            SessionSpec spec, double c, List<ClassifierRows> problems, ClassCounts counts, Solution solution) {
        // Weights that a user gives may even the classes out as well.
        boolean even = spec.classWeight() != null
                || spec.classWeights() != null
                || spec.sampleWeight() != null
                || Arrays.stream(counts.byClass()).distinct().count() < counts.byClass().length;
        if (!even || spec.lossBudget() != null || Boolean.TRUE.equals(spec.hardMargin())) {
            return Flow.done(solution);
        }

        List<double[]> found = solution.classifiers();
        return sum(problems.size(), k -> problems.get(k).run(new SideScores(found.get(k))))
                .then(sides -> {
                    List<double[]> centred = IntStream.range(0, sides.length)
                            .mapToObj(k -> centred(found.get(k), sides[k]))
                            .toList();
                    return sum(problems.size(), k -> problems.get(k).run(new BothLosses(found.get(k), centred.get(k))))
                            .map(losses -> choose(solution, centred, losses, c));
                });
    }

    private static Flow<double[][]> sum(int classifiers, IntFunction<double[]> values) {
        return Flow.sum(
                Topic.TRAINING,
                IntStream.range(0, classifiers)
                        .mapToObj(k -> new Term(Precision.WIDE, values.apply(k)))
                        .toArray(Term[]::new));
    }

    /** Σ weight·sign·score and Σ weight·sign, over the positive rows and then over the negative ones. */
    private record SideScores(double[] v) implements SumPass<Problem> {
        @Override
        public double[] over(Problem block) {
            double[] sums = DualBound.sums(block, block.weights());
            int n = v.length;
            return new double[] {Simd.dot(sums, 0, v, n), sums[n - 1], Simd.dot(sums, n, v, n), sums[2 * n - 1]};
        }
    }

    private record BothLosses(double[] found, double[] centred) implements SumPass<Problem> {
        @Override
        public double[] over(Problem block) {
            return new double[] {block.loss(found), block.loss(centred)};
        }
    }

    private static double[] centred(double[] v, double[] sides) {
        double[] centred = v.clone();
        if (sides[1] > 0 && sides[3] < 0) {
            centred[v.length - 1] -= (sides[0] / sides[1] + sides[2] / sides[3]) / 2;
        }
        return centred;
    }

    /** The objective can only fall, so the proven gap still holds. */
    private static Solution choose(Solution solution, List<double[]> centred, double[][] losses, double c) {
        List<double[]> chosen = new ArrayList<>(solution.classifiers());
        double saved = 0;
        for (int k = 0; k < losses.length; k++) {
            if (losses[k][1] <= losses[k][0] * (1 + ROUNDING)) {
                chosen.set(k, centred.get(k));
                saved += c * Math.max(0, losses[k][0] - losses[k][1]);
            }
        }
        Double objective = solution.objective();
        return new Solution(
                chosen,
                solution.stopReason(),
                solution.rounds(),
                objective == null ? null : objective - saved,
                solution.gap(),
                solution.state());
    }
}
