package org.entente.federation.sum;

import java.util.List;
import org.apiguardian.api.API;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Term;

/**
 * The terms of one sum as integers: 32-bit words, least significant first. Integer addition is exact and commutes, so
 * the total has the same bits in whatever order the members' values are added.
 */
@API(status = API.Status.INTERNAL)
public final class FixedPoint {
    static final long WORD = 0xFFFF_FFFFL;
    private static final int MANTISSA_BITS = 52;

    private final List<Term> terms;
    private final int[] words;

    /** @throws SessionFailure if a value is not finite, or so large that the total over the members could overflow */
    public FixedPoint(List<Term> terms, int members) {
        long bytes = terms.stream().mapToLong(Term::bytes).sum();
        if (bytes > Term.MAX_MESSAGE_BYTES) {
            throw new SessionFailure(
                    SessionFailure.Cause.LIMIT_EXCEEDED,
                    "One sum would take " + bytes + " bytes, and the limit is " + Term.MAX_MESSAGE_BYTES
                            + ". Train with fewer features or classes.");
        }
        this.terms = terms;
        this.words = new int[(int) bytes / Integer.BYTES];
        int at = 0;
        for (Term term : terms) {
            Precision format = term.precision();
            int topBit = Integer.SIZE * format.words() - 1;
            double limit =
                    Math.scalb(1.0, topBit - format.fractionBits()) / members - Math.scalb(1.0, -format.fractionBits());
            for (double value : term.values()) {
                if (!(Math.abs(value) < limit)) {
                    throw SessionFailure.diverged();
                }
                encode(value, format, at);
                at += format.words();
            }
        }
    }

    /** The live words. */
    public int[] words() {
        return words;
    }

    /** Adds ({@code sign} 1) or subtracts (−1) values of the same layout, each modulo its own width. */
    public void add(int[] other, int sign) {
        int at = 0;
        for (Term term : terms) {
            int width = term.precision().words();
            int end = at + width * term.values().length;
            for (; width == 1 && at < end; at++) {
                words[at] += sign * other[at];
            }
            while (at < end) {
                long carry = 0;
                for (int word = 0; word < width; word++, at++) {
                    carry += (words[at] & WORD) + sign * (other[at] & WORD);
                    words[at] = (int) carry;
                    carry >>= Integer.SIZE;
                }
            }
        }
    }

    /** One vector a term. */
    public double[][] decode() {
        double[][] vectors = new double[terms.size()][];
        int at = 0;
        for (int t = 0; t < vectors.length; t++) {
            Precision format = terms.get(t).precision();
            vectors[t] = new double[terms.get(t).values().length];
            for (int i = 0; i < vectors[t].length; i++, at += format.words()) {
                vectors[t][i] = decode(format, at);
            }
        }
        return vectors;
    }

    private void encode(double value, Precision format, int at) {
        // value = mantissa · 2^shift units; a value below 2^52 units is rounded to whole units.
        int shift = Math.max(0, Math.getExponent(value) - MANTISSA_BITS + format.fractionBits());
        long mantissa = (long) Math.rint(Math.scalb(value, format.fractionBits() - shift));
        for (int word = 0; word < format.words(); word++) {
            int drop = word * Integer.SIZE - shift;
            long bits =
                    drop >= 0 ? mantissa >> Math.min(drop, Long.SIZE - 1) : mantissa << Math.min(-drop, Integer.SIZE);
            words[at + word] = (int) bits;
        }
    }

    private double decode(Precision format, int at) {
        // The leading 63 bits or fewer decide the double: gather words from the top while they fit in a long.
        int word = format.words() - 1;
        long head = words[at + word];
        while (word > 0 && head == (int) head) {
            word--;
            head = head << Integer.SIZE | (words[at + word] & WORD);
        }
        double tail = word > 0 ? Math.scalb((double) (words[at + word - 1] & WORD), -Integer.SIZE) : 0;
        return Math.scalb(head + tail, word * Integer.SIZE - format.fractionBits());
    }
}
