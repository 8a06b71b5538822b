package org.entente.federation.analysis.regression;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.TermContent;
import org.entente.federation.flow.Topic;
import org.entente.federation.internal.hinge.Defence;
import org.entente.federation.internal.newton.Measurement;
import org.entente.federation.member.Member;
import org.entente.svm.regression.Family;

/** The secure sums of a regression's loss: each member measures its own rows, and all learn the totals. */
record PooledLoss(RegressionProblem problem, RowSelection selection, String series) {
    /** In place of a loss that overflowed. A descent then goes back. */
    private static final double OVERFLOW = 1e290;
    /** In steps of 2e-58, so that a nearly perfect fit of small numbers keeps its digits. */
    private static final Precision FINE = new Precision(14, 192);

    private static final Precision MEDIUM = new Precision(6, 96);
    /** For long vectors and large matrices. */
    private static final Precision SHORT = new Precision(4, 64);

    private static final int MOST_LONG_ENTRIES = 1 << 14;
    private static final int TERMS = 4;

    /** One measurement for each of these losses, which are known by their numbers. */
    Flow<List<Measurement>> at(int[] losses, IntFunction<double[]> parameters, SiteLoss.Products products) {
        return at(losses, parameters, k -> new double[problem.design().size()], products);
    }

    /** The same in a descent, whose last {@code steps} say how far the matrices may be blurred. */
    Flow<List<Measurement>> at(
            int[] losses, IntFunction<double[]> parameters, IntFunction<double[]> steps, SiteLoss.Products products) {
        CoefficientLayout design = problem.design();
        Term[] terms = Arrays.stream(losses)
                .boxed()
                .flatMap(k -> terms(k, parameters.apply(k), steps.apply(k), products).stream())
                .toArray(Term[]::new);
        return Flow.sum(products == SiteLoss.Products.NONE ? Topic.TRAINING : Topic.MATRIX, terms)
                .map(totals -> IntStream.range(0, losses.length)
                        .map(k -> TERMS * k)
                        .mapToObj(at -> new Measurement(
                                totals[at][0],
                                design.joined(totals[at + 1], totals[at + 2]),
                                products == SiteLoss.Products.NONE ? new double[0][] : design.triangle(totals[at + 3])))
                        .toList());
    }

    static boolean overflowed(Measurement total) {
        return total.value() >= OVERFLOW / 2;
    }

    private List<Term> terms(int loss, double[] parameters, double[] step, SiteLoss.Products products) {
        CoefficientLayout design = problem.design();
        int self = problem.member().seat().self();
        double[] weights = design.weights(parameters, self);
        Measurement own = problem.losses().get(loss).at(weights, selection, products);
        if (blurs(products, step)) {
            HessianBlur.apply(problem.member(), own.hessian(), weights, design.weights(step, self));
        }
        double[][] gradient = design.splitByFeature(design.gradient(own.gradient(), self));
        double[] matrix = products == SiteLoss.Products.NONE ? new double[0] : design.packedMatrix(own.hessian(), self);
        Precision ofGradient = weights.length <= MOST_LONG_ENTRIES ? FINE : SHORT;
        Precision ofMatrix = products == SiteLoss.Products.GRADIENTS && matrix.length <= 16 * MOST_LONG_ENTRIES
                ? FINE
                : matrix.length <= 16 * MOST_LONG_ENTRIES ? MEDIUM : SHORT;
        double value = own.value();
        if (!(Math.abs(value) < OVERFLOW / 4)
                || !fits(gradient[0], ofGradient)
                || !fits(gradient[1], ofGradient)
                || !fits(matrix, ofMatrix)) {
            value = OVERFLOW;
            Stream.of(gradient[0], gradient[1], matrix).forEach(vector -> Arrays.fill(vector, 0));
        }
        return List.of(
                new Term(Precision.EXACT, new double[] {value}, new TermContent.Losses(() -> List.of(weights))),
                new Term(ofGradient, gradient[0], new TermContent.WeightedRows(series + " " + loss, weights.length)),
                new Term(ofGradient, gradient[1]),
                new Term(
                        ofMatrix, matrix, matrix.length == 0 ? null : new TermContent.Matrix(design::squareByFeature)));
    }

    /** The first matrix, and each of a linear regression, weighs all rows alike. It stays exact, to show which columns others determine. */
    private boolean blurs(SiteLoss.Products products, double[] step) {
        Member member = problem.member();
        boolean weighedAnew = products == SiteLoss.Products.GRADIENTS
                || (products == SiteLoss.Products.HESSIAN && Arrays.stream(step).anyMatch(entry -> entry != 0));
        return weighedAnew
                && problem.family() != Family.LINEAR
                && member.seat().size() > 1
                && member.site().defences().contains(Defence.BLUR);
    }

    private boolean fits(double[] values, Precision format) {
        double limit = Math.scalb(1.0, Integer.SIZE * format.words() - 2 - format.fractionBits())
                / problem.member().seat().size();
        return Arrays.stream(values).allMatch(value -> Math.abs(value) < limit);
    }
}
