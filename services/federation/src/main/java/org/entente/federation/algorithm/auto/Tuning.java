package org.entente.federation.algorithm.auto;

import org.entente.federation.internal.hinge.HingeTask;

/**
 * The constants that shape the rounds. All members must use the same, so a protocol version fixes them.
 *
 * @param learning whether the penalty is a {@link LearnedPenalty}, which is factored in every round
 * @param firstAlpha the most that the typical α is taken to be before any round has shown it
 * @param averaging the share of the running average of z that a round keeps. ADMM circles around the optimum, so that
 *     average is often better than z
 * @param smoothingLead the hinge is smoothed for this share of the proven gap, or the gap could only fall as fast as h
 * @param ridgeAMember what each member adds to a full matrix's ridge, against the typical α and the typical square
 * @param diagonal what shapes a penalty that is only a diagonal
 * @param travelRatio the squared travel of λ over that of z at which {@link TravelBalance} leaves σ as it is
 */
record Tuning(
        boolean firstVersion,
        boolean learning,
        double firstAlpha,
        double averaging,
        double smoothingLead,
        double ridgeAMember,
        Diagonal diagonal,
        double travelRatio) {

    /**
     * The constants of diagonal penalties.
     *
     * @param scale what multiplies the typical α and the moments
     * @param first how many penalties are only diagonals before the first full matrix
     */
    record Diagonal(double scale, double ridge, int first) {}

    private static final Tuning FIRST_VERSION =
            new Tuning(true, false, 1, 0.6, 0.03, 0.1, new Diagonal(0.5, 2, 0), Double.NaN);
    private static final Tuning FEW_FEATURES =
            new Tuning(false, true, 50, 0.6, 0.07, 0.05, new Diagonal(0.7, 5, 0), 1.7);
    /**
     * Many features often separate the classes, and α then stays far below C. A penalty that starts too stiff for that
     * inflates w, which shrinks only slowly. Their matrices are also dear, and are worth little while z is far off.
     */
    private static final Tuning MANY_FEATURES =
            new Tuning(false, false, 1, 0.75, 0.03, 0.1, new Diagonal(0.7, 3, 2), 2);
    /** Rows this wide are sparse, and share few features. z has then far more to travel than λ. */
    private static final Tuning SPARSE = new Tuning(false, false, 1, 0.75, 0.03, 0.1, new Diagonal(0.8, 3.3, 2), 3.6);

    /** The later the round, the more slowly z circles. So the average looks back over this share of the rounds. */
    private static final double AVERAGED_SHARE = 0.12;
    /** A wider matrix costs as much as ten rounds. */
    private static final int MOST_FEATURES_OF_A_CHEAP_MATRIX = 400;

    static Tuning of(HingeTask task) {
        if (task.seat().speaksFirstVersion()) {
            return FIRST_VERSION;
        }
        if (!task.kernel() && task.features() > PenaltySchedule.MOST_FEATURES_TO_CENTRE) {
            return SPARSE;
        }
        return task.features() > SmoothStep.MOST_FEATURES_TO_FACTOR ? MANY_FEATURES : FEW_FEATURES;
    }

    /** The share of the running average that is kept after so many steps. */
    double averagingAfter(int steps) {
        return firstVersion ? averaging : Math.max(averaging, 1 - 1 / (AVERAGED_SHARE * steps));
    }

    /** Each renewal of the penalty comes about this many times as late as the last. */
    double renewalGrowth(int features, ProblemSize size) {
        return !firstVersion && size.fullMatrices() && features > MOST_FEATURES_OF_A_CHEAP_MATRIX ? 2 : 1.6;
    }

    /** A member's share of the ridge. A small member strays most, so from version 2 on it takes as much as any. */
    double ridgeShare(ProblemSize size) {
        // In version 1 too, a member with no row in this classifier needs some.
        return firstVersion ? (size.ownRows() + 1.0) / (size.rows() + size.members()) : 1.0 / size.members();
    }
}
