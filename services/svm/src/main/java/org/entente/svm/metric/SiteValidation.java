package org.entente.svm.metric;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import org.jspecify.annotations.Nullable;

@JsonClassDescription(
        "How a model of the other members' rows does on one site's training rows. A figure that does not apply is null.")
public record SiteValidation(
        @JsonPropertyDescription("The member that was left out.")
        String site,

        @JsonPropertyDescription("Its rows.") long rows,

        @JsonPropertyDescription("svm and logistic: the area under the ROC curve.") @Nullable
        Double auc,

        @JsonPropertyDescription("svm and logistic: the share predicted rightly.") @Nullable
        Double accuracy,

        @JsonPropertyDescription("logistic: the mean squared error of the probability.") @Nullable
        Double brier,

        @JsonPropertyDescription("linear and poisson: the root of the mean squared error.") @Nullable
        Double rmse,

        @JsonPropertyDescription("linear: the share of the site's variance that is explained.") @Nullable
        Double rSquared,

        @JsonPropertyDescription("logistic and poisson: the deviance.") @Nullable
        Double deviance,

        @JsonPropertyDescription("cox: Harrell's C.") @Nullable
        Double concordance) {}
