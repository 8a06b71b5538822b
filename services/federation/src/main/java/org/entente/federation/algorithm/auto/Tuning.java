package org.entente.federation.algorithm.auto;

import org.entente.federation.internal.hinge.HingeTask;

/**
 * The constants that shape the rounds. All members must use the same, so a protocol version fixes them.
 *
 * @param relaxation ρ
 * @param firstAlpha the most that the typical α is taken to be before any round has shown it
 * @param averaging the share of the running average of z that a round keeps. ADMM circles around the optimum, so that
 *     average is often better than z
 * @param ridgeAMember what each member adds to a full matrix's ridge, against the typical α and the typical square
 * @param diagonalsFirst how many penalties are only diagonals before the first full matrix
 * @param travelRatio the squared travel of λ over that of z at which {@link TravelBalance} leaves σ as it is
 */
record Tuning(
        boolean firstVersion,
        double relaxation,
        double firstAlpha,
        double averaging,
        double ridgeAMember,
        int diagonalsFirst,
        double travelRatio) {
    private static final Tuning FIRST_VERSION = new Tuning(true, 1.8, 1, 0.6, 0.1, 0, Double.NaN);
    private static final Tuning FEW_FEATURES = new Tuning(false, 1.7, 100, 0.6, 0.05, 0, 1.2);

    /**
     * Many features often separate the classes, and α then stays far below C. A penalty that starts too stiff for that
     * inflates w, which shrinks only slowly. Their matrices are also dear, and are worth little while z is far off.
     */
    private static final Tuning MANY_FEATURES = new Tuning(false, 1.8, 1, 0.75, 0.1, 2, 2);

    /** The later the round, the more slowly z circles. So the average looks back over this share of the rounds. */
    private static final double AVERAGED_SHARE = 0.12;

    static Tuning of(HingeTask task) {
        if (task.seat().speaksFirstVersion()) {
            return FIRST_VERSION;
        }
        return task.features() > SmoothStep.MOST_FEATURES_TO_FACTOR ? MANY_FEATURES : FEW_FEATURES;
    }

    /** The share of the running average that is kept after so many steps. */
    double averagingAfter(int steps) {
        return firstVersion ? averaging : Math.max(averaging, 1 - 1 / (AVERAGED_SHARE * steps));
    }

    /** What multiplies the typical α and the moments in a penalty that is only a diagonal. */
    double diagonalScale() {
        return firstVersion ? 0.5 : 0.7;
    }

    double diagonalRidge() {
        return firstVersion ? 2 : 3;
    }

    /** A member's share of the ridge. A small member strays most, so from version 2 on it takes as much as any. */
    double ridgeShare(ProblemSize size) {
        // In version 1 too, a member with no row in this classifier needs some.
        return firstVersion ? (size.ownRows() + 1.0) / (size.rows() + size.members()) : 1.0 / size.members();
    }
}
