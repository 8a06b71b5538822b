package org.entente.participant.peer.wire;

import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpMessage;
import org.entente.federation.message.Frame;

/** The names and values in the headers of the peer API. */
public final class PeerHeaders {
    public static final String VERSION = String.valueOf(Frame.VERSION);
    public static final String FRAMES = "application/octet-stream";
    public static final String JSON = "application/json";
    public static final String PROBLEM = "application/problem+json";

    static final String PROTOCOL = "Entente-Protocol";
    static final String RELEASE = "Entente-Release";
    static final String COLLECT = "Entente-Collect";
    static final String DELIVERY = "Entente-Delivery";

    private PeerHeaders() {}

    /** Empty when the header is absent. */
    static String value(HttpMessage message, String name) {
        Header header = message.getFirstHeader(name);
        return header == null || header.getValue() == null ? "" : header.getValue();
    }
}
