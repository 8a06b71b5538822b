package org.entente.federation.privacy;

import java.util.List;
import org.entente.federation.rows.CountPass;
import org.entente.federation.rows.EncodedBlock;
import org.entente.svm.linear.Row;
import org.entente.svm.model.Contrast;

/**
 * The direction in which a site's losses fall: for each classifier, Σ y·pull·(x, 1). For the hinge, a row's pull is 1 inside
 * the margin and 0 outside. For the logistic loss, it is the probability of the wrong side.
 * A row's part, over all classifiers together, is cut to the length {@code clip} and then to whole units of
 * clip/{@link PaidNoise#GRID}. Integers add exactly, so one row moves the sum by GRID at most, whatever the others are.
 */
record ClippedGradient(List<double[]> classifiers, List<Contrast> contrasts, double clip, boolean logistic)
        implements CountPass<EncodedBlock> {

    /** Keeps rounding in the length from carrying a row past the bound. */
    private static final double MARGIN = 1 - 1e-6;

    private static final double SURE_MARGIN = 40;

    /** For the hinge. */
    ClippedGradient(List<double[]> classifiers, List<Contrast> contrasts, double clip) {
        this(classifiers, contrasts, clip, false);
    }

    @Override
    public long[] over(EncodedBlock block) {
        int bias = block.rows().features();
        long[] sum = new long[classifiers.size() * (bias + 1)];
        double[] pulls = new double[classifiers.size()];
        Row row = block.rows().view();
        for (int i = 0; i < block.size(); i++) {
            row.at(i);
            double squares = 0;
            for (int k = 0; k < pulls.length; k++) {
                int sign = block.trains(i) ? contrasts.get(k).sign(block.classOf(i)) : 0;
                pulls[k] = sign == 0 ? 0 : sign * pull(sign * row.dot(classifiers.get(k)));
                squares += pulls[k] * pulls[k];
            }
            if (squares > 0) {
                add(
                        row,
                        pulls,
                        MARGIN * PaidNoise.GRID / Math.max(clip, Math.sqrt(squares * (row.squaredNorm() + 1))),
                        bias,
                        sum);
            }
        }
        return sum;
    }

    private double pull(double margin) {
        if (!logistic) {
            return margin < 1 ? 1 : 0;
        }
        // A pull so small that its square vanishes would escape the clipping of a very long row.
        return margin < SURE_MARGIN ? 1 / (1 + Math.exp(margin)) : 0;
    }

    private static void add(Row row, double[] pulls, double units, int bias, long[] sum) {
        for (int k = 0; k < pulls.length; k++) {
            if (pulls[k] != 0) {
                int from = k * (bias + 1);
                for (int entry = 0; entry < row.entries(); entry++) {
                    sum[from + row.index(entry)] += (long) (pulls[k] * units * row.value(entry));
                }
                sum[from + bias] += (long) (pulls[k] * units);
            }
        }
    }
}
