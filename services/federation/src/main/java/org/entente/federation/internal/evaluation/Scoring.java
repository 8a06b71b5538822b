package org.entente.federation.internal.evaluation;

import java.io.Serializable;
import java.util.List;
import org.entente.svm.model.Target;

/**
 * Some classifiers, and the rows that they are to score.
 *
 * @param classifiers for the rows as they are encoded
 * @param fold the fold to score, {@link RowSplit#HELD}, or {@link #TRAINING}
 */
public record Scoring(Target target, List<double[]> classifiers, int fold) implements Serializable {

    /** In place of a fold: all rows that are trained on. */
    public static final int TRAINING = Integer.MAX_VALUE;

    public Scoring {
        classifiers = List.copyOf(classifiers);
    }
}
