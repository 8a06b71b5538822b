package org.entente.federation.rows;

import java.io.Serializable;

/**
 * Deals the members of one stratum in turn, like cards. Of the first n, exactly round(n · holdout) are held back, and the
 * folds of the others differ in size by 1 at most.
 *
 * @param firstFold differs between sites, so that their few rows of a rare class do not all fall into one fold
 */
public record Dealing(double holdout, int folds, int firstFold) implements Serializable {

    /** The fold of the stratum's member of that rank, counted from 0, or {@link RowSplit#HELD}. */
    int fold(long rank) {
        long heldBefore = Math.round(rank * holdout);
        return Math.round((rank + 1) * holdout) > heldBefore
                ? RowSplit.HELD
                : Math.floorMod(rank - heldBefore + firstFold, folds);
    }
}
