package org.entente.federation.plan.evaluation;

/**
 * Which of a site's rows are kept back, and how the rest fall into folds. Row i, counted from 0, has the place
 * frac((i + 1)·φ), φ being the golden ratio. Those places spread evenly over any run of rows, so a sorted file is
 * split fairly; they need no seed, so two sessions are judged on the same rows; and appending moves none of them.
 */
public record Holdout(double share) {
    /** frac(φ) in units of 2^−64. */
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    public boolean holds(int row) {
        return place(row) < share;
    }

    /** The fold, from 0, of a row that is not held. */
    int fold(int row, int folds) {
        return Math.min(folds - 1, (int) ((place(row) - share) / (1 - share) * folds));
    }

    private static double place(int row) {
        return (((row + 1L) * GOLDEN) >>> 11) * 0x1p-53;
    }
}
