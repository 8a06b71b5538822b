package org.entente.svm.regression;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

@JsonClassDescription(
        "One coefficient, in its column's raw units. With C or privacy it has no error, interval or p-value.")
public record Coefficient(
        @JsonPropertyDescription("The column. Null for the intercept.") @Nullable
        String column,

        @JsonPropertyDescription("For a column of text, the level. For a site effect, the member.") @Nullable
        String level,

        @JsonPropertyDescription("The level that this one is compared with.") @Nullable
        String reference,

        @JsonPropertyDescription("With more than two classes, the one that is set against the rest.") @Nullable
        String outcome,

        @JsonPropertyDescription("What one more unit, or this level, adds to the score.")
        double estimate,

        @JsonPropertyDescription("Its standard error: HC0 if the spec says robust.") @Nullable
        Double standardError,

        @JsonPropertyDescription("The lower end of its 95% Wald interval.") @Nullable
        Double low,

        @JsonPropertyDescription("The upper end.") @Nullable Double high,

        @JsonPropertyDescription("The two-sided p-value for an estimate of 0.") @Nullable
        Double p,

        @JsonPropertyDescription("exp(estimate): the odds, rate or hazard ratio. Null for linear.") @Nullable
        Double ratio,

        @JsonPropertyDescription("exp(low).") @Nullable Double ratioLow,
        @JsonPropertyDescription("exp(high).") @Nullable Double ratioHigh) {

    private static final double NORMAL_QUANTILE = 1.959963984540054;
    private static final double UPPER_TAIL = 0.975;
    private static final double QUANTILE_ACCURACY = 1e-14;

    /** Without what follows from the estimate and its error. */
    public static Coefficient of(
            @Nullable String column,
            @Nullable String level,
            @Nullable String reference,
            @Nullable String outcome,
            double estimate,
            @Nullable Double standardError) {
        return new Coefficient(
                column, level, reference, outcome, estimate, standardError, null, null, null, null, null, null);
    }

    /** With intervals, p-values and ratios: by Student's t for a linear regression, and else by the normal law. */
    public static List<Coefficient> completed(List<Coefficient> bare, Family family, long residualDegrees) {
        double degrees = family == Family.LINEAR && residualDegrees > 0 ? residualDegrees : Double.POSITIVE_INFINITY;
        double quantile = Double.isInfinite(degrees)
                ? NORMAL_QUANTILE
                : new TDistribution(null, degrees, QUANTILE_ACCURACY).inverseCumulativeProbability(UPPER_TAIL);
        return bare.stream()
                .map(one -> one.completed(family, degrees, quantile))
                .toList();
    }

    private Coefficient completed(Family family, double degrees, double quantile) {
        Double from = standardError == null ? null : estimate - quantile * standardError;
        Double to = standardError == null ? null : estimate + quantile * standardError;
        return new Coefficient(
                column,
                level,
                reference,
                outcome,
                estimate,
                standardError,
                from,
                to,
                standardError == null
                        ? null
                        : twoSided(estimate == 0 ? 0 : Math.abs(estimate) / standardError, degrees),
                ratio(family, estimate),
                ratio(family, from),
                ratio(family, to));
    }

    private static double twoSided(double statistic, double degrees) {
        return Double.isInfinite(degrees)
                ? Erf.erfc(statistic / StrictMath.sqrt(2))
                : Beta.regularizedBeta(degrees / (degrees + statistic * statistic), degrees / 2, 0.5);
    }

    /** JSON has no infinity, so a ratio that overflows is left out. */
    private static @Nullable Double ratio(Family family, @Nullable Double logarithm) {
        if (family == Family.LINEAR || logarithm == null) {
            return null;
        }
        double ratio = StrictMath.exp(logarithm);
        return Double.isFinite(ratio) ? ratio : null;
    }
}
