package org.entente.participant.peer.wire;

/**
 * An answer of the peer API. A text is empty where its header is absent.
 *
 * @param collect whether the server cannot dial the caller, who should therefore poll
 * @param delivery names the frames in the answer to a poll, for their receipt
 */
public record Answer(int status, String protocol, boolean collect, String delivery, String type, byte[] body) {

    public static Answer of(int status, String type, byte[] body) {
        return new Answer(status, Headers.VERSION, false, "", type, body);
    }

    public static Answer empty() {
        return of(204, "", new byte[0]);
    }

    public static Answer delivering(String delivery, byte[] frames) {
        return new Answer(200, Headers.VERSION, false, delivery, Headers.FRAMES, frames);
    }

    public Answer askingToCollect(boolean asking) {
        return new Answer(status, protocol, asking, delivery, type, body);
    }
}
