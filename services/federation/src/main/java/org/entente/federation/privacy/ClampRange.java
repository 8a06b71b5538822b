package org.entente.federation.privacy;

import java.io.Serializable;
import java.util.Optional;
import java.util.stream.IntStream;

/** The interval into which a column's numbers are clamped before they are summed. */
record ClampRange(double min, double max) implements Serializable {
    private static final int OCTAVES = 40;
    private static final int ZERO = 2 * OCTAVES + 1;

    /** A bin for 0, and on either side one for each power of two from 2^−40 to 2^40. */
    static final int BINS = 2 * ZERO + 1;

    static int bin(double value) {
        int octave = Math.max(-OCTAVES, Math.min(OCTAVES, Math.getExponent(value)));
        return ZERO + (int) Math.signum(value) * (octave + OCTAVES + 1);
    }

    /** Covers 0 and the bins that stand clear of the noise, with an octave more for the rows that do not. */
    static Optional<ClampRange> of(double[] totals, int from, PaidNoise release) {
        int[] clear = IntStream.range(0, BINS)
                .filter(bin -> bin != ZERO && release.clear(totals[from + bin]))
                .toArray();
        if (clear.length == 0) {
            return Optional.empty();
        }
        return Optional.of(new ClampRange(Math.min(0, beyond(clear[0])), Math.max(0, beyond(clear[clear.length - 1]))));
    }

    private static double beyond(int bin) {
        return Math.scalb((double) Integer.signum(bin - ZERO), Math.abs(bin - ZERO) - OCTAVES + 1);
    }

    double middle() {
        return min + half();
    }

    double half() {
        return (max - min) / 2;
    }

    /** The value's place in the range, from −1 to 1. */
    double place(double value) {
        return Math.max(-1, Math.min(1, (value - middle()) / half()));
    }
}
