package org.entente.federation.flow;

import org.jspecify.annotations.Nullable;

/** One member's contribution to one vector of a sum. Its format and length are the same at every member. */
public record Term(
        Precision precision, double[] values, @Nullable TermContent content) {
    /** The most that the terms of one sum, or any other message, may take on the wire. */
    public static final int MAX_MESSAGE_BYTES = 64 << 20;

    public Term(Precision precision, double[] values) {
        this(precision, values, null);
    }

    public long bytes() {
        return (long) values.length * precision.words() * Integer.BYTES;
    }
}
