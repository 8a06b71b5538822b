package org.entente.federation.algorithm.auto;

/**
 * How many rows are left in the sums for the member that can take most out of them. Members vote on it, so that none of
 * them shows its own count.
 */
enum Cover {
    /** A near-exact model can rest on a single one of these rows. */
    SCANT(50, 1e-3),
    /** One row can make up most of a round's change, so the blur is as large as training can bear. */
    MODEST(1000, 1e-6),
    AMPLE(Integer.MAX_VALUE, 1e-6);

    private final int rowsBelow;
    private final double leastTolerance;

    Cover(int rowsBelow, double leastTolerance) {
        this.rowsBelow = rowsBelow;
        this.leastTolerance = leastTolerance;
    }

    /** A member's vote, given the rows outside it: 1 for each of the two thinner kinds that they fall under. */
    static double[] vote(double outside) {
        return new double[] {outside < SCANT.rowsBelow ? 1 : 0, outside < MODEST.rowsBelow ? 1 : 0};
    }

    static Cover of(double[] votes) {
        if (votes[0] > 0) {
            return SCANT;
        }
        return votes[1] > 0 ? MODEST : AMPLE;
    }

    /** The blur shrinks with the gap, so training stops here unless every site's policy allows rows to show. */
    double leastTolerance() {
        return leastTolerance;
    }
}
