package org.entente.federation.privacy;

import java.util.List;
import org.entente.federation.rows.CountPass;
import org.entente.federation.rows.EncodedBlock;
import org.entente.svm.linear.Row;
import org.entente.svm.model.Contrast;

/**
 * The direction in which a site's hinge losses fall: for each classifier, Σ y·(x, 1) over the rows inside its margin.
 * A row's part, over all classifiers together, is cut to the length {@code clip} and then to whole units of
 * clip/{@link PaidNoise#GRID}. Integers add exactly, so one row moves the sum by GRID at most, whatever the others are.
 */
record ClippedGradient(List<double[]> classifiers, List<Contrast> contrasts, double clip)
        implements CountPass<EncodedBlock> {

    /** Keeps rounding in the length from carrying a row past the bound. */
    private static final double MARGIN = 1 - 1e-6;

    @Override
    public long[] over(EncodedBlock block) {
        int bias = block.rows().features();
        long[] sum = new long[classifiers.size() * (bias + 1)];
        int[] signs = new int[classifiers.size()];
        Row row = block.rows().view();
        for (int i = 0; i < block.size(); i++) {
            row.at(i);
            int inside = 0;
            for (int k = 0; k < signs.length; k++) {
                int sign = block.trains(i) ? contrasts.get(k).sign(block.classOf(i)) : 0;
                signs[k] = sign != 0 && sign * row.dot(classifiers.get(k)) < 1 ? sign : 0;
                inside += Math.abs(signs[k]);
            }
            if (inside > 0) {
                add(
                        row,
                        signs,
                        MARGIN * PaidNoise.GRID / Math.max(clip, Math.sqrt(inside * (row.squaredNorm() + 1))),
                        bias,
                        sum);
            }
        }
        return sum;
    }

    private static void add(Row row, int[] signs, double units, int bias, long[] sum) {
        for (int k = 0; k < signs.length; k++) {
            if (signs[k] != 0) {
                int from = k * (bias + 1);
                for (int entry = 0; entry < row.entries(); entry++) {
                    sum[from + row.index(entry)] += (long) (signs[k] * units * row.value(entry));
                }
                sum[from + bias] += (long) (signs[k] * units);
            }
        }
    }
}
