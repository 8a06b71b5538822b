package org.entente.federation.flow;

/**
 * The versions of what members compute together. A version fixes the order and layout of a session's requests, the
 * arithmetic on their totals, and the bytes of the result.
 */
public final class ProtocolVersion {

    /** What release 1 speaks. */
    public static final int FIRST = 1;

    /** Adds the defences of the sums, warnings that travel as codes, and every analysis besides the SVM. */
    public static final int SECOND = 2;

    public static final int NEWEST = SECOND;

    private ProtocolVersion() {}
}
