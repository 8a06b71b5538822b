package org.entente.participant.model;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.entente.svm.regression.Coefficient;
import org.entente.svm.regression.Family;
import org.entente.svm.regression.FitStatistics;
import org.entente.svm.regression.RegressionMetrics;
import org.jspecify.annotations.Nullable;

@Schema(description = "What a regression's session found, beside the model itself.")
record RegressionReport(
        @Schema(description = "The kind of regression.") Family analysis,

        @Schema(description = "The intercept, the columns, and then any sites.")
        List<Coefficient> coefficients,

        FitStatistics fit,
        @Nullable RegressionMetrics holdout) {}
