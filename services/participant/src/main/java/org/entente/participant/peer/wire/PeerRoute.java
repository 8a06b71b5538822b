package org.entente.participant.peer.wire;

import java.util.Arrays;
import java.util.Optional;
import org.entente.federation.message.Frame;

/** All that the peer port serves. */
public enum PeerRoute {
    HELLO("GET", "/peer/v1/hello", PeerRoute.MAX_JSON),
    FRAMES("POST", "/peer/v1/frames", PeerRoute.MAX_JSON),
    POLLS("POST", "/peer/v1/polls", Frame.MAX_BYTES),
    RECEIPTS("POST", "/peer/v1/receipts", PeerRoute.MAX_JSON),
    OFFERS("POST", "/peer/v1/offers", PeerRoute.MAX_JSON);

    public static final int MAX_JSON = 256 << 10;

    private final String method;
    private final String path;
    private final int maxAnswer;

    PeerRoute(String method, String path, int maxAnswer) {
        this.method = method;
        this.path = path;
        this.maxAnswer = maxAnswer;
    }

    static Optional<PeerRoute> of(String method, String path) {
        return Arrays.stream(values())
                .filter(route -> route.method.equals(method) && route.path.equals(path))
                .findFirst();
    }

    public String method() {
        return method;
    }

    public String path() {
        return path;
    }

    int maxRequest() {
        return this == FRAMES ? Frame.MAX_BYTES : MAX_JSON;
    }

    int maxAnswer() {
        return maxAnswer;
    }
}
