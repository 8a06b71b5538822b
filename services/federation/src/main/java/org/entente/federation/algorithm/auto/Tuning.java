package org.entente.federation.algorithm.auto;

import org.entente.federation.internal.hinge.HingeTask;

/**
 * The constants that shape the rounds. All members must use the same, so a protocol version fixes them.
 *
 * @param relaxation ρ
 * @param firstAlpha the most that the typical α is taken to be before any round has shown it
 * @param diagonalScale what multiplies the typical α and the moments in a penalty that is only a diagonal
 * @param biasAlone the share of its moment that the bias keeps when it has no line
 * @param ridgeAMember what each member adds to a full matrix's ridge, against the typical α and the typical square
 * @param evenRidge whether members take equal shares of the ridge, in place of shares by their rows. A small member strays
 *     most, so it needs the ridge most
 * @param averagedShare the share of the rounds so far that the running average of z looks back over, once that is more
 *     than a few. The later the round, the slower z circles
 * @param diagonalsFirst how many penalties are only diagonals before the first full matrix
 */
record Tuning(
        double relaxation,
        double firstAlpha,
        double diagonalScale,
        double biasAlone,
        double ridgeAMember,
        double diagonalRidge,
        boolean evenRidge,
        double averagedShare,
        int diagonalsFirst) {
    private static final Tuning FIRST_VERSION = new Tuning(1.8, 1, 0.5, 0.5, 0.1, 2, false, 0, 0);
    private static final Tuning FEW_FEATURES = new Tuning(1.7, 100, 0.7, 1.5, 0.05, 3, true, 0.12, 0);

    /**
     * Many features often separate the classes, and α then stays far below C. A penalty that starts too stiff for that
     * inflates w, which shrinks only slowly. Their matrices are also dear, and are worth little while z is far off.
     */
    private static final Tuning MANY_FEATURES = new Tuning(1.7, 1, 0.7, 1.5, 0.05, 3, true, 0.12, 2);

    static Tuning of(HingeTask task) {
        if (task.seat().speaksFirstVersion()) {
            return FIRST_VERSION;
        }
        return task.features() > SmoothStep.MOST_FEATURES_TO_FACTOR ? MANY_FEATURES : FEW_FEATURES;
    }
}
