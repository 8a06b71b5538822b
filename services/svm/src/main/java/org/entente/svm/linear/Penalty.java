package org.entente.svm.linear;

import org.apiguardian.api.API;

/** A symmetric positive definite matrix U, immutable. Its results have the same bits on every machine. */
public sealed interface Penalty permits DiagonalPenalty, CentredPenalty, DensePenalty {

    /** From its positive entries, which are not copied. */
    static Penalty diagonal(double[] entries) {
        return new DiagonalPenalty(entries);
    }

    /** The same for rows less their {@code means}, which end with a 0 for the bias. Neither array is copied. */
    static Penalty centred(double[] entries, double[] means) {
        return new CentredPenalty(entries, means);
    }

    /** From its lower triangle: row i has i + 1 entries. The arrays are taken over and overwritten. */
    static Penalty dense(double[][] triangle) {
        return new DensePenalty(Cholesky.factor(triangle));
    }

    /** The same on vector instructions at every size. That is quicker, but rounds otherwise than release 1 does. */
    @API(status = API.Status.INTERNAL)
    static Penalty eliminated(double[][] triangle) {
        Cholesky.eliminate(triangle);
        return new DensePenalty(triangle);
    }

    /** U·v. */
    double[] times(double[] v);

    /** U⁻¹·f. */
    double[] solve(double[] f);
}
