package org.entente.federation.algorithm.auto;

import java.util.List;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;

/** What one classifier adds to a round's secure sum, and what the totals prove. The two protocol versions differ here. */
interface RoundSums {

    /** For single numbers: up to 1e36, in steps of 5e-32. */
    Precision SCALARS = new Precision(7, 104);

    /**
     * What all members learn from a round.
     *
     * @param weightedRows Σu
     * @param mass Σα
     * @param steering the number that steers σ
     * @param squares Σα²/weight
     */
    record Pooled(double[] weightedRows, double mass, double steering, double squares) {}

    /**
     * Starts a round, and gives the noise that this member will add to its u.
     *
     * @param allowance how far apart the bounds may be at the end
     * @param room the distance between them by which the noise on u is sized
     */
    double[] begin(double[] z, double[] average, double allowance, double room);

    List<Term> terms(LocalMinimiser.Answer answer, double steering);

    /** Takes the totals of those terms, and offers the certificate what they prove. */
    Pooled absorb(SumTotals totals, GapCertificate certificate);
}
