package org.entente.federation.internal.evaluation;

import java.util.Arrays;
import java.util.List;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.RowSplit;
import org.entente.federation.rows.SumsPass;
import org.entente.svm.linear.Row;
import org.entente.svm.metric.ScoredRows;

/** A pass that adds something up for each row's class and scores. */
public interface ScoringPass extends SumsPass<EncodedBlock> {

    Scoring scoring();

    /** The sums for no rows. */
    double[][] zeros();

    /** What adds a row to those sums. A held row whose label is no class has the class {@link Target#NONE}. */
    ScoredRows.Visitor into(double[][] sums);

    @Override
    default double[][] over(EncodedBlock block) {
        double[][] sums = zeros();
        ScoredRows.Visitor visitor = into(sums);
        List<double[]> classifiers = scoring().classifiers();
        int fold = scoring().fold();
        double[] scores = new double[classifiers.size()];
        Row row = block.rows().view();
        for (int at = 0; at < block.size(); at++) {
            boolean inFold = block.folds()[at] == fold;
            if (fold == RowSplit.HELD ? inFold : block.trains(at) && (inFold || fold == Scoring.TRAINING)) {
                row.at(at);
                Arrays.setAll(scores, k -> row.dot(classifiers.get(k)));
                visitor.visit(block.classOf(at), scores);
            }
        }
        return sums;
    }
}
