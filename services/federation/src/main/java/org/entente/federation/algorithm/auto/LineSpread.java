package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.rows.SumsPass;
import org.entente.svm.linear.Band;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;

/**
 * The pass that shows whether a few rows make up a line of a band's moments. With e = |ω − ω′|·|a − usual|, the row's part in the line,
 * where ω′ is
 * first 0 and then the row's weight in each earlier band, it sums e and e² for each line, comparison after comparison. The
 * lines are the features, the bias, and then for each column of levels the rows that have none of them.
 */
record LineSpread(Band band, List<Band> earlier, double[] usual, List<int[]> levelRuns) implements SumsPass<Problem> {

    /** The result's vector of Σω·a², for the features and the bias. */
    static final int DIAGONAL = 0;

    static final int SUMS = 1;
    static final int SQUARES = 2;

    /** Its vector of Σω·a. */
    static final int FIRST_MOMENTS = 3;

    @Override
    public double[][] over(Problem block) {
        int bias = usual.length - 1;
        int depth = earlier.size() + 1;
        int lines = usual.length + levelRuns.size();
        double[][] result = {
            new double[usual.length], new double[lines * depth], new double[lines * depth], new double[usual.length]
        };
        int[] shifted = IntStream.range(0, bias).filter(f -> usual[f] != 0).toArray();
        int[] columnOf = new int[bias];
        Arrays.fill(columnOf, levelRuns.size());
        IntStream.range(0, levelRuns.size())
                .forEach(column -> Arrays.fill(
                        columnOf, levelRuns.get(column)[0], levelRuns.get(column)[1], column));
        // The last row, counted from 1, that had an entry for each feature, and a level in each column.
        int[] featureSeen = new int[bias];
        int[] columnSeen = new int[levelRuns.size() + 1];
        double[] changes = new double[depth];
        Row row = block.rows().view();
        for (int i = 0; i < block.signs().length; i++) {
            if (block.signs()[i] == 0 || !weigh(block, i, row.at(i), changes)) {
                continue;
            }
            for (int k = 0; k < row.entries(); k++) {
                double value = row.value(k);
                int f = row.index(k);
                if (value != 0) {
                    result[FIRST_MOMENTS][f] += changes[0] * value;
                    result[DIAGONAL][f] += changes[0] * value * value;
                    add(result, f, Math.abs(value - usual[f]), changes);
                    featureSeen[f] = i + 1;
                    columnSeen[columnOf[f]] = i + 1;
                }
            }
            for (int f : shifted) {
                add(result, f, featureSeen[f] > i ? 0 : Math.abs(usual[f]), changes);
            }
            result[DIAGONAL][bias] += changes[0];
            add(result, bias, 1, changes);
            for (int column = 0; column < levelRuns.size(); column++) {
                add(result, usual.length + column, columnSeen[column] > i ? 0 : 1, changes);
            }
        }
        return result;
    }

    /** Fills in the row's |ω − ω′| for each comparison, and says whether any is above 0. */
    private boolean weigh(Problem block, int i, Row row, double[] changes) {
        int sign = block.signs()[i];
        changes[0] = block.weights()[i] * band.weight(i, row, sign);
        double any = changes[0];
        for (int t = 1; t < changes.length; t++) {
            changes[t] = Math.abs(
                    changes[0] - block.weights()[i] * earlier.get(t - 1).weight(i, row, sign));
            any += changes[t];
        }
        return any > 0;
    }

    private static void add(double[][] result, int line, double distance, double[] changes) {
        for (int t = 0, at = line * changes.length; distance > 0 && t < changes.length; t++, at++) {
            double e = changes[t] * distance;
            result[SUMS][at] += e;
            result[SQUARES][at] += e * e;
        }
    }
}
