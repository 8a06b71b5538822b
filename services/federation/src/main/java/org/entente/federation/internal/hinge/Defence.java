package org.entente.federation.internal.hinge;

/** What a member does to keep its rows from being read in the sums. No property turns one off. */
public enum Defence {
    /** Every row's weight moves in every round, so that a difference of two sums is never just a few rows. */
    SMOOTH_STEP,
    /** Secret noise on what is summed, as large as the tolerance leaves room for. */
    BLUR,
    /** Each member objects to a sum in which, with its own part taken off, too few rows would be left. */
    VETO
}
