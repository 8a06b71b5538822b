package org.entente.participant.peer.wire;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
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
import org.entente.participant.identity.Lineage;

/** A connection that this site dialled. One thread may write requests while another reads their answers, in order. */
public final class Outbound {
    private final Wire wire;
    private final URI url;
    private final Lineage proved;
    private final DefaultBHttpClientConnection http = new DefaultBHttpClientConnection(Wire.HTTP);

    /** Shakes hands over a wire that {@link #connect} has connected. */
    public Outbound(Wire wire, URI url, SSLContext tls) throws IOException {
        this.wire = wire;
        this.url = url;
        wire.allowFor(0);
        var secure = (SSLSocket) tls.getSocketFactory().createSocket(wire.socket(), url.getHost(), port(url), false);
        proved = PinnedTls.handshake(secure);
        http.bind(secure, wire.socket());
    }

    public static void connect(Wire wire, URI url) throws IOException {
        wire.allowFor(0);
        wire.socket().setTcpNoDelay(true);
        wire.socket().connect(new InetSocketAddress(url.getHost(), port(url)));
    }

    public Wire wire() {
        return wire;
    }

    public Lineage proved() {
        return proved;
    }

    public void write(Route route, byte[] body) throws IOException {
        var request = new BasicClassicHttpRequest(route.method(), route.path());
        request.addHeader(HttpHeaders.HOST, url.getRawAuthority());
        request.addHeader(Headers.PROTOCOL, Headers.VERSION);
        if (route != Route.HELLO) {
            request.addHeader(HttpHeaders.CONTENT_LENGTH, body.length);
        }
        if (body.length > 0) {
            request.addHeader(HttpHeaders.CONTENT_TYPE, route == Route.FRAMES ? Headers.FRAMES : Headers.JSON);
            request.setEntity(new ByteArrayEntity(body, null));
        }
        try {
            http.sendRequestHeader(request);
            http.sendRequestEntity(request);
            http.flush();
        } catch (HttpException e) {
            throw new NotHttp(e);
        }
    }

    /** Waits for the next answer, which may be as long as one to this route. */
    public Answer read(Route route) throws IOException {
        try {
            ClassicHttpResponse response = http.receiveResponseHeader();
            if (response == null) {
                throw new EOFException();
            }
            if (response.getCode() != 204) {
                http.receiveResponseEntity(response);
            }
            return new Answer(
                    response.getCode(),
                    Headers.value(response, Headers.PROTOCOL),
                    Boolean.parseBoolean(Headers.value(response, Headers.COLLECT)),
                    Headers.value(response, Headers.DELIVERY),
                    Headers.value(response, HttpHeaders.CONTENT_TYPE),
                    wire.read(response.getEntity(), route.maxAnswer()));
        } catch (HttpException | MessageConstraintException | MalformedChunkCodingException e) {
            throw new NotHttp(e);
        }
    }

    private static int port(URI url) {
        return url.getPort() < 0 ? 443 : url.getPort();
    }
}
