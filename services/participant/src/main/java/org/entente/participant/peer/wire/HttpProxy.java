package org.entente.participant.peer.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.impl.io.DefaultBHttpClientConnection;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.apache.hc.core5.net.PercentCodec;
import org.jspecify.annotations.Nullable;

/**
 * A proxy that opens tunnels with CONNECT. TLS runs inside the tunnel, so the proxy sees only hosts, times and sizes.
 * Its user and password go into one header and nowhere else: not into {@link #toString}, and not into an exception.
 */
public final class HttpProxy {

    /** The last @ ends the credentials, since people paste passwords without escaping them. */
    private static final Pattern URL = Pattern.compile("(?is)(?:(\\w+)://)?(?:(.*)@)?([^@/]+)/?");

    private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})+");

    private final String host;
    private final int port;
    private final @Nullable String authorization;

    /** The proxy opened no tunnel, so nothing is known of the peer's own answer. */
    public static final class NoTunnel extends IOException {
        private final ProxyFault fault;
        private final int status;

        NoTunnel(ProxyFault fault, int status) {
            super(fault.name());
            this.fault = fault;
            this.status = status;
        }

        public ProxyFault fault() {
            return fault;
        }

        /** The proxy's HTTP status, or 0 if it gave none. */
        public int status() {
            return status;
        }
    }

    private HttpProxy(String host, int port, @Nullable String authorization) {
        this.host = host;
        this.port = port;
        this.authorization = authorization;
    }

    /** From {@code http://user:password@host:port}, of which only the host is required. Empty for anything else. */
    static Optional<HttpProxy> parse(String url) {
        Matcher parts = URL.matcher(url.strip());
        if (!parts.matches() || (parts.group(1) != null && !parts.group(1).equalsIgnoreCase("http"))) {
            return Optional.empty();
        }
        try {
            var address = new URI("http://" + parts.group(3));
            int port = address.getPort() < 0 ? 80 : address.getPort();
            return address.getHost() == null || port == 0 || port > 65_535
                    ? Optional.empty()
                    : Optional.of(new HttpProxy(address.getHost(), port, basic(parts.group(2))));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    /** Connects the socket to the proxy, and has the proxy connect it onwards. */
    void tunnel(DeadlineSocket socket, String toHost, int toPort) throws NoTunnel {
        try {
            socket.tcp().connect(new InetSocketAddress(host, port));
        } catch (IOException e) {
            throw new NoTunnel(ProxyFault.UNREACHABLE, 0);
        }
        int status;
        try {
            status = askForTunnel(socket, toHost + ":" + toPort);
        } catch (IOException | HttpException e) {
            // A proxy answers only once it has connected, so silence means that it is still trying to reach the peer.
            throw new NoTunnel(socket.late() ? ProxyFault.PEER_UNREACHABLE : ProxyFault.BAD_ANSWER, 0);
        }
        if (status / 100 != 2) {
            throw new NoTunnel(ProxyFault.ofStatus(status), status);
        }
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }

    /** In TLS the client speaks first, so the buffer that reads this response cannot swallow bytes of the peer's. */
    private int askForTunnel(DeadlineSocket socket, String target) throws IOException, HttpException {
        var request = new BasicClassicHttpRequest("CONNECT", (HttpHost) null, target);
        request.addHeader(HttpHeaders.HOST, target);
        if (authorization != null) {
            request.addHeader(HttpHeaders.PROXY_AUTHORIZATION, authorization);
        }
        var http = new DefaultBHttpClientConnection(DeadlineSocket.HTTP);
        http.bind(socket.tcp());
        http.sendRequestHeader(request);
        http.flush();
        ClassicHttpResponse response = http.receiveResponseHeader();
        if (response == null) {
            throw new EOFException();
        }
        return response.getCode();
    }

    private static @Nullable String basic(@Nullable String credentials) {
        if (credentials == null || credentials.isEmpty()) {
            return null;
        }
        String decoded = ESCAPES.matcher(credentials)
                .replaceAll(escapes -> Matcher.quoteReplacement(PercentCodec.decode(escapes.group(), UTF_8)));
        String pair = credentials.contains(":") ? decoded : decoded + ":";
        return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
    }
}
