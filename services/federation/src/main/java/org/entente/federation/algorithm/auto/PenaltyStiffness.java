package org.entente.federation.algorithm.auto;

import org.entente.svm.linear.Penalty;

/** The factor σ on the penalty, which one summed number a round steers. */
interface PenaltyStiffness {
    /**
     * A member's state in a round, before that round's totals move it.
     *
     * @param own its M
     * @param residual ‖v − z‖² in the norm of σM
     * @param renewing whether a new penalty is being made, so that a change of σ costs no factorization of its own
     */
    record Position(double[] z, double[] lambda, Penalty own, double residual, boolean renewing) {}

    /** This member's part of the round's number. */
    double measure(Position position);

    /**
     * Takes the total, before z moves.
     *
     * @param pooled R + σΣM, with a smaller σ where z's step is lengthened
     * @param movement the squared length of z's next step in that norm, without ρ
     */
    void observe(int round, double total, Position position, Penalty pooled, double movement);

    double value();
}
