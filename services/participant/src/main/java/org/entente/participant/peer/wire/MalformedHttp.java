package org.entente.participant.peer.wire;

import java.io.IOException;

/** Bytes that are not HTTP/1.1, or headers beyond their limits. */
public final class MalformedHttp extends IOException {
    MalformedHttp(Exception cause) {
        super("a message that is not HTTP/1.1 within its limits", cause);
    }
}
