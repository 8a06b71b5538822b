package org.entente.federation.analysis.regression;

import java.io.Serializable;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.RowSplit;

/**
 * Which of a site's encoded rows a pass reads, and what each counts for.
 *
 * @param classWeights what multiplies the weight of a row of each class; empty if nothing does
 */
record RowSelection(Part part, int fold, double[] classWeights) implements Serializable {

    enum Part {
        TRAINING,
        ALL_BUT_FOLD,
        FOLD,
        HELD,
        NOTHING
    }

    static final RowSelection TRAINING = new RowSelection(Part.TRAINING, 0, new double[0]);

    RowSelection only(Part other) {
        return only(other, 0);
    }

    RowSelection only(Part other, int otherFold) {
        return new RowSelection(other, otherFold, classWeights);
    }

    boolean includes(EncodedBlock block, int row) {
        return switch (part) {
            case TRAINING -> block.trains(row);
            case ALL_BUT_FOLD -> block.trains(row) && block.folds()[row] != fold;
            case FOLD -> block.trains(row) && block.folds()[row] == fold;
            case HELD -> block.folds()[row] == RowSplit.HELD && !Double.isNaN(block.labels()[row]);
            case NOTHING -> false;
        };
    }

    double weight(EncodedBlock block, int row) {
        return block.weights()[row] * (classWeights.length == 0 ? 1 : classWeights[block.classOf(row)]);
    }

    static double exposure(EncodedBlock block, int row) {
        return block.extras().length == 0 ? 1 : block.extras()[row];
    }
}
