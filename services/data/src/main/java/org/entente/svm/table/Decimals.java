package org.entente.svm.table;

import java.math.BigDecimal;
import org.apiguardian.api.API;

/** Short decimal numbers, each packed in a long just as a table file keeps it, so that storing one takes no arithmetic. */
@API(status = API.Status.INTERNAL)
public final class Decimals {
    /** Stands for no such number. */
    public static final long NONE = -1;

    /** The longest spelling, with its decimal mark, that always fits. */
    public static final int MOST_CHARS = TableFileFormat.MAX_SCALE + 1;

    private Decimals() {}

    /** The number digits / 10^places. */
    public static long of(long digits, int places) {
        return ((digits << 1) ^ (digits >> 63)) << TableFileFormat.TAG_BITS | places;
    }

    /** Both the digits and the power of ten are exact doubles, so their quotient is rounded correctly. */
    public static double value(long decimal) {
        return (double) digits(decimal) / TableFileFormat.POWERS_OF_TEN[places(decimal)];
    }

    /** The digits after the decimal mark, trailing zeros included. */
    public static int places(long decimal) {
        return BlockReader.tag(decimal);
    }

    /** Whether the cell is a decimal whose last place is a zero. */
    static boolean endsInZero(long cell) {
        return places(cell) > 0 && places(cell) <= TableFileFormat.MAX_SCALE && digits(cell) % 10 == 0;
    }

    /** The number with as many decimal places as it was given. */
    static String spell(long decimal) {
        return BigDecimal.valueOf(digits(decimal), places(decimal)).toPlainString();
    }

    private static long digits(long decimal) {
        long zigzag = decimal >>> TableFileFormat.TAG_BITS;
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }
}
