package org.entente.svm.regression;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import org.jspecify.annotations.Nullable;

@JsonClassDescription("How a regression does on some rows, each counted once. A figure that does not apply is null.")
public record RegressionMetrics(
        @JsonPropertyDescription("The rows judged.") long rows,

        @JsonPropertyDescription(
                "logistic: the mean squared error of the probability, or with more than two classes of all of them.")
        @Nullable
        Double brier,

        @JsonPropertyDescription("logistic with two classes: predicted beside observed shares. Otherwise empty.")
        List<CalibrationBin> calibration,

        @JsonPropertyDescription("linear and poisson: the root of the mean squared error.") @Nullable
        Double rmse,

        @JsonPropertyDescription("linear: the share of these rows' variance that it explains.") @Nullable
        Double rSquared,

        @JsonPropertyDescription("logistic and poisson: the deviance, added over the rows.") @Nullable
        Double deviance,

        @JsonPropertyDescription("cox: Harrell's C, over pairs of rows at the same site.") @Nullable
        Double concordance) {

    @JsonClassDescription("The rows whose predicted probability lies in one range.")
    public record CalibrationBin(
            @JsonPropertyDescription("The lower end of the range.")
            double from,

            @JsonPropertyDescription("The upper end.") double to,
            @JsonPropertyDescription("The rows in it.") long rows,

            @JsonPropertyDescription("Their mean probability.")
            double predicted,

            @JsonPropertyDescription("The share of them that is positive.")
            double observed) {}
}
