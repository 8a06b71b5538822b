package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.internal.hinge.Defence;
import org.entente.federation.internal.hinge.HingeTask;
import org.entente.federation.rows.ClassifierRows;
import org.entente.federation.rows.SumPass;
import org.entente.svm.linear.Parallel;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;

/**
 * How large one classifier's pooled problem is. That bounds every later sum, and so sets its fixed-point format.
 *
 * @param positive the weight of the positive rows
 * @param trace Σ weight·‖a‖²
 * @param kernel whether the features are a kernel's
 * @param ownRows this member's part of {@code rows}
 * @param fullMatrices whether the penalty may have entries off its diagonal
 */
record ProblemSize(
        long rows,
        double positive,
        double negative,
        double trace,
        int members,
        boolean kernel,
        long ownRows,
        boolean fullMatrices,
        Cover cover) {
    /** The finest step needed, against the size of one row's part in a sum. */
    private static final double FINENESS = 0x1p-26;

    private static final int SPARE_BITS = 4;
    private static final double SPREAD_OVER_TRACE = 1024;
    private static final double LARGEST_TRACE = 1e100;

    private static final int MOST_FEATURES_FOR_MATRICES = 2000;

    /** Of all classifiers' matrices together: their triangles then fill half of one message. */
    private static final long MOST_CELLS = 1 << 24;

    /** With fewer rows a feature outside some member, that member could take two matrices apart into the rows themselves. */
    private static final int COVERING_ROWS_A_FEATURE = 3;

    static Flow<List<ProblemSize>> agree(HingeTask task) {
        List<ClassifierRows> problems = task.problems();
        List<double[]> own = Parallel.map(problems.size(), k -> problems.get(k).run(new Measure()));
        return Flow.sum(
                        Topic.STATISTICS,
                        own.stream()
                                .map(sums -> new Term(Precision.EXACT, sums))
                                .toArray(Term[]::new))
                .then(totals -> objections(task, own, totals)
                        .map(objections -> IntStream.range(0, totals.length)
                                .mapToObj(k -> new ProblemSize(
                                        (long) totals[k][0],
                                        totals[k][1],
                                        totals[k][2],
                                        totals[k][3],
                                        task.seat().size(),
                                        task.kernel(),
                                        (long) own.get(k)[0],
                                        objections[2 * k][0] == 0 && matricesFit(task, (long) totals[k][0]),
                                        Cover.of(objections[2 * k + 1])))
                                .toList()));
    }

    /** For each classifier in turn: the vetoes of a full matrix, and the votes on the cover. */
    private static Flow<double[][]> objections(HingeTask task, List<double[]> own, double[][] totals) {
        boolean voting = !task.seat().speaksFirstVersion() && task.seat().size() > 1;
        double[][] objections = new double[2 * totals.length][];
        for (int k = 0; k < totals.length; k++) {
            double outside = voting ? totals[k][0] - own.get(k)[0] : Double.POSITIVE_INFINITY;
            boolean veto = task.defendedBy(Defence.VETO) && outside < COVERING_ROWS_A_FEATURE * task.features();
            objections[2 * k] = new double[] {veto ? 1 : 0};
            objections[2 * k + 1] = Cover.vote(outside);
        }
        return voting
                ? Flow.sum(
                        Topic.STATISTICS,
                        Arrays.stream(objections)
                                .map(votes -> new Term(Precision.COUNT, votes))
                                .toArray(Term[]::new))
                : Flow.done(objections);
    }

    private static boolean matricesFit(HingeTask task, long rows) {
        int features = task.features();
        return features <= MOST_FEATURES_FOR_MATRICES
                && (long) features * features * task.problems().size() <= MOST_CELLS
                && task.limits().allowsFullMatrix(Math.min(rows, task.federationRows()), features);
    }

    ProblemSize {
        if (trace > LARGEST_TRACE) {
            throw SessionFailure.diverged();
        }
    }

    /** A site's part of the first four components. */
    private record Measure() implements SumPass<Problem> {
        @Override
        public double[] over(Problem block) {
            double[] sums = new double[4];
            Row row = block.rows().view();
            for (int i = 0; i < block.signs().length; i++) {
                if (block.signs()[i] != 0) {
                    sums[0]++;
                    sums[block.signs()[i] > 0 ? 1 : 2] += block.weights()[i];
                    sums[3] += block.weights()[i] * (row.at(i).squaredNorm() + 1);
                }
            }
            return sums;
        }
    }

    /** The bounds, with an upper one even before the first round: that of always naming the heavier class. */
    ObjectiveBounds capped(ObjectiveBounds bounds, double c) {
        double loss = 2 * Math.min(positive, negative);
        return bounds.upper() <= c * loss ? bounds : new ObjectiveBounds(bounds.lower(), c * loss, loss);
    }

    /**
     * At least the size of the optimum's bias, given an upper bound on its objective. The losses of either class keep the
     * bias from straying farther than w can make up for at that class's mean, and ½‖w‖² is below the bound too.
     */
    double biasLimit(double c, double upper) {
        double lighter = Math.min(positive, negative);
        return 1 + upper / (c * lighter) + Math.sqrt(2 * upper * trace / lighter);
    }

    double weight() {
        return positive + negative;
    }

    /** For Σαa, which Cauchy–Schwarz bounds. One row's α is near C, or near 1/‖a‖² if that is less. */
    Precision weightedRows(double c) {
        return format(c * Math.sqrt(weight() * trace), FINENESS * Math.min(c, (weight() + 1) / (trace + 1)));
    }

    /** For Σω·a², with ω under 2. It is multiplied by C at most, and added to a ridge near 1. */
    Precision diagonal(double c) {
        return format(2 * trace, FINENESS / Math.max(1, c));
    }

    /** The same for Σω·a too, and with room for a blur that can raise them. */
    Precision meansAndSquares(double c) {
        return format(4 * trace, FINENESS / Math.max(1, c));
    }

    /** For sums of the first or second power of ω·a², whose ratios matter however small a feature is. */
    Precision concentration(int power) {
        double bound = 2 * trace + 1;
        return Precision.within(power == 1 ? bound : bound * bound, members, 2 + power);
    }

    /** The same for ω·|a − usual|. The usual value is that of most rows, so the trace bounds these too, with room for uneven weights. */
    Precision spread(int power) {
        double bound = SPREAD_OVER_TRACE * (trace + 1) * Math.max(1, weight() / rows);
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
