package org.entente.svm.regression;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Locale;

/** The kinds of regression. Each turns a score, which is linear in the features, into a prediction in its own way. */
@JsonClassDescription("The kind of regression.")
public enum Family {
    /** The score is the logarithm of the odds. */
    @JsonProperty("logistic")
    LOGISTIC,
    /** The score is the expected value. */
    @JsonProperty("linear")
    LINEAR,
    /** The score is the logarithm of the rate. */
    @JsonProperty("poisson")
    POISSON,
    /** The score is the logarithm of the relative hazard. */
    @JsonProperty("cox")
    COX;

    /** Keeps a rate, and its square, finite for any row. */
    public static final double LARGEST_EXPONENT = 200;

    /** The name in JSON. */
    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The expected value, rate or relative hazard, or for a logistic regression the odds. */
    public double value(double score) {
        return this == LINEAR ? score : StrictMath.exp(Math.min(score, LARGEST_EXPONENT));
    }
}
