package org.entente.federation.algorithm.neighbour;

import org.apiguardian.api.API;
import org.entente.federation.flow.Flow;

/** One member's iteration for one classifier. It keeps its state in its {@link Setting#memory()}. */
@API(status = API.Status.INTERNAL)
public interface Node {

    /** One round, counted from 1. */
    Flow<?> round(int round);

    /** This member's classifier. The common one is the mean of all members'. */
    double[] estimate();

    /** Judges the mean of the estimates through sums over all members, and notes the outcome in the standing. */
    Flow<?> review(int round, double[] mean, Standing standing);

    /** Whether the last round calls for a review ahead of the schedule. All members must say the same. */
    default boolean wantsReview() {
        return false;
    }

    /** Adjusts what the spec left out, through sums over all members. */
    default Flow<?> tune(int round) {
        return Flow.done(true);
    }
}
