package org.entente.svm.regression;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import org.jspecify.annotations.Nullable;

@JsonClassDescription(
        "How a regression fits its training rows. A figure that does not apply is null, and under privacy all are.")
public record FitStatistics(
        @JsonPropertyDescription("For cox, the partial one. With more than two classes, the sum over them.") @Nullable
        Double logLikelihood,

        @JsonPropertyDescription("That of the model with no column.") @Nullable
        Double nullLogLikelihood,

        @JsonPropertyDescription("The rows that it was fitted to.") @Nullable
        Long rowsUsed,

        @JsonPropertyDescription("Training rows that were left out, since they lack a value.") @Nullable
        Long rowsLeftOut,

        @JsonPropertyDescription("rowsUsed less the number of coefficients. Null with C.") @Nullable
        Long residualDegrees,

        @JsonPropertyDescription("cox, and logistic with two classes: the rows with the event.") @Nullable
        Long events,

        @JsonPropertyDescription("For linear, the sum of squared residuals.") @Nullable
        Double deviance,

        @JsonPropertyDescription("Akaike's criterion. Null with C.") @Nullable
        Double aic,

        @JsonPropertyDescription("linear: the residuals' standard error.") @Nullable
        Double sigma,

        @JsonPropertyDescription("linear: the share of the variance that it explains.") @Nullable
        Double rSquared,

        @JsonPropertyDescription("cox: Harrell's C, over pairs of rows at the same site.") @Nullable
        Double concordance) {

    public static final FitStatistics UNKNOWN =
            new FitStatistics(null, null, null, null, null, null, null, null, null, null, null);
}
