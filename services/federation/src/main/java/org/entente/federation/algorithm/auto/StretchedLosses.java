package org.entente.federation.algorithm.auto;

import java.util.stream.IntStream;
import org.entente.federation.rows.SumPass;
import org.entente.svm.linear.Margins;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;

/** The pass for the hinge losses at the multiples that {@link Margins#stretch} lists of z, then of its running average. */
record StretchedLosses(double[] z, double[] average) implements SumPass<Problem> {

    static final int STRETCHES = 7;

    /** The least index that the longest of few stretches takes, so that some shorter ones remain below it. */
    private static final int SHORTEST_TOP = 3;

    /**
     * The entries that a round sums. Among few rows, more than six would show a known row's kink. A stretch of 1 + s can
     * raise the objective by 2s, so those six are chosen among the stretches that could still narrow the gap.
     */
    static int[] worthSending(Cover cover, double gap) {
        if (cover == Cover.AMPLE) {
            return IntStream.range(0, 2 * STRETCHES).toArray();
        }
        int top = STRETCHES - 1;
        while (top > SHORTEST_TOP && 2 * (Margins.stretch(top) - 1) > gap) {
            top--;
        }
        return new int[] {0, top - 2, top, STRETCHES, STRETCHES + Math.max(1, top - 3), STRETCHES + top - 1};
    }

    @Override
    public double[] over(Problem block) {
        double[] losses = new double[2 * STRETCHES];
        Row row = block.rows().view();
        for (int i = 0; i < block.signs().length; i++) {
            int sign = block.signs()[i];
            if (sign != 0) {
                add(block.weights()[i], sign * row.at(i).dot(z), losses, 0);
                add(block.weights()[i], sign * row.dot(average), losses, STRETCHES);
            }
        }
        return losses;
    }

    private static void add(double weight, double margin, double[] losses, int first) {
        for (int k = 0; k < STRETCHES && Margins.stretch(k) * margin < 1; k++) {
            losses[first + k] += weight * (1 - Margins.stretch(k) * margin);
        }
    }
}
