package org.entente.svm.model;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.io.Serializable;
import java.util.List;
import org.entente.svm.encode.EncodedRow;

/** Platt's sigmoids, one a classifier, which turn scores into probabilities. */
public record Calibration(List<Sigmoid> sigmoids) {

    @JsonClassDescription("P(positive) = 1 / (1 + exp(-(slope * score + offset))).")
    public record Sigmoid(
            @JsonPropertyDescription("Multiplies the score.")
            double slope,

            @JsonPropertyDescription("Added to the product.")
            double offset)
            implements Serializable {
        public Sigmoid {
            if (!EncodedRow.inRange(slope, offset)) {
                throw new IllegalArgumentException("a sigmoid needs a finite slope and offset");
            }
        }

        public double logit(double score) {
            return slope * score + offset;
        }
    }

    public Calibration {
        sigmoids = List.copyOf(sigmoids);
    }
}
