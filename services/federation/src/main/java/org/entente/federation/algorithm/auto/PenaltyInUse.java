package org.entente.federation.algorithm.auto;

import org.entente.svm.linear.Penalty;

/** The matrices that a round works with, made from the latest generation of the penalty. */
interface PenaltyInUse {

    /** Takes a new generation. The total of its lines is known only after the next sum. */
    void renew(PenaltyRenewal.Generation generation);

    /** This member's M. */
    OwnPenalty own();

    /** The matrix that turns Σu − Rz into z's step. The totals hold the generation's lines if it is new. */
    Penalty pooled(SumTotals totals, double stiffness);

    /** Takes a round's z, the step that it has made from there, the total Σu that led to it, and the proven gap. */
    void observe(double[] z, double[] step, double[] weightedRows, double gap);
}
