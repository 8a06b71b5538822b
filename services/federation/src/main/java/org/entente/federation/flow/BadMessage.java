package org.entente.federation.flow;

/** A member sent what the protocol does not allow. The session fails, and names that member. */
public final class BadMessage extends RuntimeException {
    private final int sender;

    /** {@code what} completes the sentence "NAME sent …". */
    public BadMessage(int sender, String what) {
        super(what);
        this.sender = sender;
    }

    public static void requireLength(int sender, byte[] message, long expected) {
        if (message.length != expected) {
            throw new BadMessage(
                    sender, "a message of the wrong length: " + message.length + " bytes in place of " + expected);
        }
    }

    public int sender() {
        return sender;
    }
}
