package org.entente.participant.peer.wire;

/**
 * An answer of the peer API. A text is empty where its header is absent.
 *
 * @param collect whether the server cannot dial the caller, who should therefore poll
 * @param delivery names the frames in the answer to a poll, for their receipt
 */
public record PeerResponse(int status, String protocol, boolean collect, String delivery, String type, byte[] body) {

    public static PeerResponse of(int status, String type, byte[] body) {
        return new PeerResponse(status, PeerHeaders.VERSION, false, "", type, body);
    }

    public static PeerResponse empty() {
        return of(204, "", new byte[0]);
    }

    public static PeerResponse delivering(String delivery, byte[] frames) {
        return new PeerResponse(200, PeerHeaders.VERSION, false, delivery, PeerHeaders.FRAMES, frames);
    }

    public PeerResponse askingToCollect(boolean asking) {
        return new PeerResponse(status, protocol, asking, delivery, type, body);
    }
}
