package org.entente.federation.analysis.regression;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.entente.federation.internal.newton.PlainVectors;
import org.entente.svm.model.Target;
import org.entente.svm.regression.Coefficient;
import org.jspecify.annotations.Nullable;

/** Turns fitted parameters, which are for standardised features, into coefficients in raw units. */
record CoefficientTable(CoefficientLayout design, Target target) {
    /** The variance of a weighted sum of the parameters. */
    interface Variance extends ToDoubleFunction<double[]> {}

    /**
     * The coefficients of one classifier: the intercept, the columns, and then the sites.
     *
     * @param fitted false for a parameter that was left out
     */
    List<Coefficient> of(int classifier, double[] parameters, IntPredicate fitted, @Nullable Variance variance) {
        String outcome = target.binary() ? null : target.classes().get(classifier);
        List<Regressor> regressors = design.regressors();
        // Of a very wide model only the largest are listed. The classifier's weights hold them all.
        return IntStream.range(0, design.size())
                .filter(fitted)
                .boxed()
                .sorted(Comparator.comparingDouble(at ->
                        regressors.get(at).column() == null ? Double.NEGATIVE_INFINITY : -Math.abs(parameters[at])))
                .limit(variance == null ? RegressionPreparation.MOST_FOR_NEWTON + 1 : Long.MAX_VALUE)
                .sorted(Comparator.comparing((Integer at) -> regressors.get(at).column() != null)
                        .thenComparing(at -> regressors.get(at).site() != Regressor.EVERY_SITE)
                        .thenComparing(at -> at))
                .map(at -> {
                    Regressor regressor = regressors.get(at);
                    boolean intercept = regressor.column() == null;
                    double estimate = intercept
                            ? PlainVectors.dot(combination(at), parameters)
                            : parameters[at] / regressor.scale();
                    Double error = variance == null
                            ? null
                            : StrictMath.sqrt(Math.max(0, variance.applyAsDouble(combination(at))));
                    return Coefficient.of(
                            regressor.column(), regressor.level(), regressor.reference(), outcome, estimate, error);
                })
                .toList();
    }

    /** The weights of the parameters in one raw coefficient. The raw intercept takes in every column's mean. */
    private double[] combination(int parameter) {
        List<Regressor> regressors = design.regressors();
        double[] weights = new double[design.size()];
        if (regressors.get(parameter).column() == null) {
            Arrays.setAll(
                    weights,
                    at -> -regressors.get(at).mean() / regressors.get(at).scale());
        }
        weights[parameter] = 1 / regressors.get(parameter).scale();
        return weights;
    }
}
