package org.entente.federation.algorithm.auto;

import org.entente.federation.rows.SumPass;
import org.entente.svm.linear.Margins;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;

/** The pass for the hinge losses at the multiples that {@link Margins#stretch} lists of z, then of its running average. */
record StretchedLosses(double[] z, double[] average) implements SumPass<Problem> {

    static final int STRETCHES = 7;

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
