package org.entente.federation.algorithm;

/**
 * The rules on summed second moments.
 *
 * @param fullMatrices whether entries off the diagonal may be summed at all
 * @param rowsPerFeature the rows that the federation needs for each feature before they are
 * @param effectiveRows the effective count (Σe)²/Σe² under which a feature keeps only its diagonal entry
 */
public record Disclosure(boolean fullMatrices, int rowsPerFeature, int effectiveRows) {
    /** The laxest rules that a site can have. */
    public static final Disclosure DEFAULT = new Disclosure(true, 10, 5);

    /** The rules that satisfy both these and the others. */
    public Disclosure and(Disclosure other) {
        return new Disclosure(
                fullMatrices && other.fullMatrices,
                Math.max(rowsPerFeature, other.rowsPerFeature),
                Math.max(effectiveRows, other.effectiveRows));
    }

    public boolean allowsFullMatrix(long federationRows, int features) {
        return fullMatrices && federationRows >= (long) rowsPerFeature * features;
    }
}
