package org.entente.participant.peer.wire;

/** Why this site's proxy opened no tunnel to a peer. */
public enum ProxyFault {
    /** The proxy itself takes no connection. */
    UNREACHABLE,
    CREDENTIALS_REFUSED,
    /** The proxy's rules do not allow the peer's host or port. */
    DESTINATION_FORBIDDEN,
    /** The proxy is willing, but cannot connect to the peer. */
    PEER_UNREACHABLE,
    /** What answers is not an HTTP proxy. */
    BAD_ANSWER;

    static ProxyFault ofStatus(int status) {
        return switch (status) {
            // 407 is the standard's. Tinyproxy answers a wrong password with 401.
            case 401, 407 -> CREDENTIALS_REFUSED;
            case 403 -> DESTINATION_FORBIDDEN;
            case 500, 502, 503, 504 -> PEER_UNREACHABLE;
            default -> BAD_ANSWER;
        };
    }
}
