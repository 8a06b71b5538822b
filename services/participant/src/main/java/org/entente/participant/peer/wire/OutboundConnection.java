package org.entente.participant.peer.wire;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.MalformedChunkCodingException;
import org.apache.hc.core5.http.MessageConstraintException;
import org.apache.hc.core5.http.impl.io.DefaultBHttpClientConnection;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.entente.participant.Release;
import org.entente.participant.identity.KeyLineage;

/** A connection that this site dialled. One thread may write requests while another reads their answers, in order. */
public final class OutboundConnection {
    private final DeadlineSocket socket;
    private final URI url;
    private final KeyLineage proved;
    private final DefaultBHttpClientConnection http = new DefaultBHttpClientConnection(DeadlineSocket.HTTP);

    /** Shakes hands over a socket that {@link #connect} has connected. */
    public OutboundConnection(DeadlineSocket socket, URI url, SSLContext tls) throws IOException {
        this.socket = socket;
        this.url = url;
        socket.allowFor(0);
        var secure = (SSLSocket) tls.getSocketFactory().createSocket(socket.tcp(), url.getHost(), port(url), false);
        proved = PinnedTls.handshake(secure);
        http.bind(secure, socket.tcp());
    }

    public static void connect(DeadlineSocket socket, URI url, ProxyRouting routing) throws IOException {
        socket.allowFor(0);
        socket.tcp().setTcpNoDelay(true);
        Optional<HttpProxy> proxy = routing.proxyFor(url.getHost(), port(url));
        if (proxy.isPresent()) {
            proxy.get().tunnel(socket, url.getHost(), port(url));
        } else {
            socket.tcp().connect(new InetSocketAddress(url.getHost(), port(url)));
        }
    }

    public DeadlineSocket socket() {
        return socket;
    }

    public KeyLineage proved() {
        return proved;
    }

    public void write(PeerRoute route, byte[] body) throws IOException {
        var request = new BasicClassicHttpRequest(route.method(), route.path());
        request.addHeader(HttpHeaders.HOST, url.getRawAuthority());
        request.addHeader(PeerHeaders.PROTOCOL, PeerHeaders.VERSION);
        request.addHeader(PeerHeaders.RELEASE, Release.version());
        if (route != PeerRoute.HELLO) {
            request.addHeader(HttpHeaders.CONTENT_LENGTH, body.length);
        }
        if (body.length > 0) {
            request.addHeader(
                    HttpHeaders.CONTENT_TYPE, route == PeerRoute.FRAMES ? PeerHeaders.FRAMES : PeerHeaders.JSON);
            request.setEntity(new ByteArrayEntity(body, null));
        }
        try {
            http.sendRequestHeader(request);
            http.sendRequestEntity(request);
            http.flush();
        } catch (HttpException e) {
            throw new MalformedHttp(e);
        }
    }

    /** Waits for the next answer, which may be as long as one to this route. */
    public PeerResponse read(PeerRoute route) throws IOException {
        try {
            ClassicHttpResponse response = http.receiveResponseHeader();
            if (response == null) {
                throw new EOFException();
            }
            if (response.getCode() != 204) {
                http.receiveResponseEntity(response);
            }
            return new PeerResponse(
                    response.getCode(),
                    PeerHeaders.value(response, PeerHeaders.PROTOCOL),
                    Boolean.parseBoolean(PeerHeaders.value(response, PeerHeaders.COLLECT)),
                    PeerHeaders.value(response, PeerHeaders.DELIVERY),
                    PeerHeaders.value(response, HttpHeaders.CONTENT_TYPE),
                    socket.read(response.getEntity(), route.maxAnswer()));
        } catch (HttpException | MessageConstraintException | MalformedChunkCodingException e) {
            throw new MalformedHttp(e);
        }
    }

    private static int port(URI url) {
        return url.getPort() < 0 ? 443 : url.getPort();
    }
}
