package org.entente.federation.analysis.regression;

import org.apache.commons.math3.special.Gamma;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.SumsPass;
import org.entente.svm.model.Target;
import org.entente.svm.regression.Family;

/**
 * The federation's weighted totals of the outcome. They give the model without any column, from which a fit starts.
 *
 * @param weights Σ weight·exposure
 * @param outcomes Σ weight·label, or for a logistic regression the weight of each class
 * @param constant the part of the log-likelihood that no parameter changes; for a linear regression Σ log weight
 * @param fractional whether some count is not a whole number
 */
record OutcomeTotals(double weights, double[] outcomes, double constant, boolean fractional) {

    static Flow<OutcomeTotals> sum(EncodedRows rows, Family family, Target target, RowSelection selection) {
        double[][] own = rows.run(
                new Sums(family, family == Family.LOGISTIC ? target.classes().size() : 1, selection));
        own[0][2] = Math.signum(own[0][2]);
        return Flow.sum(Topic.STATISTICS, new Term(Precision.EXACT, own[0]), new Term(Precision.EXACT, own[1]))
                .map(totals -> new OutcomeTotals(totals[0][0], totals[1], totals[0][1], totals[0][2] > 0));
    }

    /** The best intercept if nothing else is known. {@code positive} is a logistic regression's class. */
    double intercept(Family family, int positive) {
        return switch (family) {
            case LOGISTIC -> StrictMath.log(outcomes[positive] / (weights - outcomes[positive]));
            case LINEAR -> outcomes[0] / weights;
            case POISSON -> StrictMath.log(outcomes[0] / weights);
            case COX -> 0;
        };
    }

    private record Sums(Family family, int outcomes, RowSelection selection) implements SumsPass<EncodedBlock> {
        @Override
        public double[][] over(EncodedBlock block) {
            double[][] sums = {new double[3], new double[outcomes]};
            for (int row = 0; row < block.size(); row++) {
                if (selection.includes(block, row)) {
                    add(selection.weight(block, row), block.labels()[row], RowSelection.exposure(block, row), sums);
                }
            }
            return sums;
        }

        /** A Cox regression's extra number is the time, of which not even a total is sent. */
        private void add(double weight, double label, double extra, double[][] sums) {
            sums[0][0] += family == Family.POISSON ? weight * extra : weight;
            if (family == Family.LOGISTIC) {
                sums[1][(int) label] += weight;
                return;
            }
            sums[1][0] += weight * label;
            if (family == Family.LINEAR) {
                sums[0][1] += Math.log(weight);
            } else if (family == Family.POISSON && label > 0) {
                sums[0][1] += weight * (label * Math.log(label) - label - Gamma.logGamma(label + 1));
                sums[0][2] += label == Math.rint(label) ? 0 : 1;
            }
        }
    }
}
