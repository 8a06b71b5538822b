package org.entente.federation.message;

/** Bytes that are not a frame of this protocol version. */
public final class MalformedFrame extends Exception {
    MalformedFrame(String why) {
        super("The frame is malformed: " + why + ".");
    }
}
