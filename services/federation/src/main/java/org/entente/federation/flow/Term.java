package org.entente.federation.flow;

/** One member's contribution to one vector of a sum. Its format and length are the same at every member. */
public record Term(Precision precision, double[] values) {
    /** The most that the terms of one sum, or any other message, may take on the wire. */
    public static final int MAX_MESSAGE_BYTES = 64 << 20;

    public long bytes() {
        return (long) values.length * precision.words() * Integer.BYTES;
    }
}
