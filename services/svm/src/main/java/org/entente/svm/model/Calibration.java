package org.entente.svm.model;

import java.util.List;
import org.entente.svm.encode.EncodedRow;

/** Platt's sigmoids, one a classifier, which turn scores into probabilities. */
public record Calibration(List<Sigmoid> sigmoids) {

    /** P(positive | score) = 1 / (1 + exp(−slope·score − offset)). */
    public record Sigmoid(double slope, double offset) {
        public Sigmoid {
            if (!EncodedRow.inRange(slope, offset)) {
                throw new IllegalArgumentException("a sigmoid needs a finite slope and offset");
            }
        }

        public double apply(double score) {
            return 1 / (1 + StrictMath.exp(-slope * score - offset));
        }
    }

    public Calibration {
        sigmoids = List.copyOf(sigmoids);
    }
}
