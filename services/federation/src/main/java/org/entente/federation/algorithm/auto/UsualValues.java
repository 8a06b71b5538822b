package org.entente.federation.algorithm.auto;

import org.entente.federation.rows.ClassifierRows;
import org.entente.federation.rows.Pass;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;
import org.entente.svm.simd.Simd;

/**
 * The pass that finds each feature's most common value at this site, by the majority vote of Boyer and Moore. Its result
 * holds each feature's candidate among the values that are not zero, that candidate's lead, and the number of such values;
 * and last the number of rows.
 */
record UsualValues() implements Pass<Problem, double[][]> {

    private static final int CANDIDATES = 0;
    private static final int LEADS = 1;
    private static final int ENTRIES = 2;

    /** For each feature and the bias: the value that most rows have, or 0 if none stands out. */
    static double[] of(ClassifierRows rows) {
        double[][] votes = rows.run(new UsualValues());
        int bias = rows.dimension() - 1;
        double[] usual = new double[bias + 1];
        for (int f = 0; f < bias; f++) {
            double zeros = votes[ENTRIES][bias] - votes[ENTRIES][f];
            usual[f] = votes[LEADS][f] > Math.max(1, zeros) ? votes[CANDIDATES][f] : 0;
        }
        return usual;
    }

    @Override
    public double[][] over(Problem block) {
        double[][] votes = new double[3][block.dimension()];
        Row row = block.rows().view();
        for (int i = 0; i < block.signs().length; i++) {
            if (block.signs()[i] != 0) {
                votes[ENTRIES][block.dimension() - 1]++;
                for (int k = 0, entries = row.at(i).entries(); k < entries; k++) {
                    if (row.value(k) != 0) {
                        vote(votes, row.index(k), row.value(k), 1);
                        votes[ENTRIES][row.index(k)]++;
                    }
                }
            }
        }
        return votes;
    }

    @Override
    public double[][] merge(double[][] earlier, double[][] later) {
        for (int f = 0; f < earlier[LEADS].length; f++) {
            vote(earlier, f, later[CANDIDATES][f], later[LEADS][f]);
        }
        Simd.add(earlier[ENTRIES], 1, later[ENTRIES]);
        return earlier;
    }

    private static void vote(double[][] votes, int f, double value, double times) {
        double lead = votes[LEADS][f] + (votes[CANDIDATES][f] == value ? times : -times);
        votes[LEADS][f] = Math.abs(lead);
        if (lead < 0) {
            votes[CANDIDATES][f] = value;
        }
    }
}
