package org.entente.federation.flow;

/**
 * A fixed-point format: a two's complement integer of {@code words} 32-bit words that counts units of
 * 2^−{@code fractionBits}. Each member's value must fit with room for the others: below
 * 2^(32·words − 1 − fractionBits) divided by the number of members.
 */
public record Precision(int words, int fractionBits) {
    /** 16 bytes: magnitudes up to 6e23, in steps of 4e-15. */
    public static final Precision WIDE = new Precision(4, 48);

    /** 8 bytes: whole numbers. */
    public static final Precision COUNT = new Precision(2, 0);

    /** 268 bytes: every double, with no rounding before the total. For values whose scale nobody knows yet. */
    public static final Precision EXACT = new Precision(67, 1074);

    /** The finest format of {@code words} words for values that stay within ±{@code bound} at each member. */
    public static Precision within(double bound, int members, int words) {
        return new Precision(words, Integer.SIZE * words - 3 - Math.getExponent(bound * members));
    }
}
