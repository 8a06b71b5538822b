package org.entente.svm.table;

import org.apiguardian.api.API;

/** Short decimal numbers, each packed in a long just as a table file keeps it, so that storing one takes no arithmetic. */
@API(status = API.Status.INTERNAL)
public final class Decimals {
    /** Stands for no such number. */
    public static final long NONE = -1;

    /** The longest spelling, with its decimal mark, that always fits. */
    public static final int MOST_CHARS = Format.MAX_SCALE + 1;

    private Decimals() {}

    /** The number digits / 10^places. */
    public static long of(long digits, int places) {
        return ((digits << 1) ^ (digits >> 63)) << Format.TAG_BITS | places;
    }

    /** Both the digits and the power of ten are exact doubles, so their quotient is rounded correctly. */
    public static double value(long decimal) {
        long zigzag = decimal >>> Format.TAG_BITS;
        return (double) ((zigzag >>> 1) ^ -(zigzag & 1)) / Format.POWERS_OF_TEN[BlockReader.tag(decimal)];
    }
}
