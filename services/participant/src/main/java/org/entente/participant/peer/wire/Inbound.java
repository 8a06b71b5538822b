package org.entente.participant.peer.wire;

import java.io.EOFException;
import java.io.IOException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.MalformedChunkCodingException;
import org.apache.hc.core5.http.MessageConstraintException;
import org.apache.hc.core5.http.impl.io.DefaultBHttpServerConnection;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.message.BasicClassicHttpResponse;
import org.apache.hc.core5.util.Timeout;
import org.entente.participant.identity.Lineage;

/** A connection that a peer dialled. Not a byte of HTTP is parsed until its key has been proved. */
public final class Inbound {
    private final Wire wire;
    private final Lineage proved;
    private final DefaultBHttpServerConnection http = new DefaultBHttpServerConnection("https", Wire.HTTP);

    Inbound(Wire wire, SSLContext tls) throws IOException {
        this.wire = wire;
        wire.allowFor(0);
        wire.socket().setTcpNoDelay(true);
        var secure = (SSLSocket) tls.getSocketFactory().createSocket(wire.socket(), null, false);
        secure.setNeedClientAuth(true);
        proved = PinnedTls.handshake(secure);
        http.bind(secure, wire.socket());
    }

    public Wire wire() {
        return wire;
    }

    public Lineage proved() {
        return proved;
    }

    /** Whether another request has begun. A connection that stays idle for the timeout is closed. */
    public boolean awaitRequest() {
        wire.allowFor(0);
        try {
            return http.isDataAvailable(Timeout.DISABLED);
        } catch (IOException ended) {
            return false;
        }
    }

    public Request read() throws IOException {
        wire.allowFor(0);
        try {
            ClassicHttpRequest request = http.receiveRequestHeader();
            if (request == null) {
                throw new EOFException();
            }
            http.receiveRequestEntity(request);
            Route route = Route.of(request.getMethod(), String.valueOf(request.getPath()))
                    .orElse(null);
            byte[] body = wire.read(request.getEntity(), (route == null ? Route.HELLO : route).maxRequest());
            wire.liftDeadline();
            return new Request(route, Headers.value(request, Headers.PROTOCOL), body);
        } catch (HttpException | MessageConstraintException | MalformedChunkCodingException e) {
            throw new NotHttp(e);
        }
    }

    public void write(Answer answer) throws IOException {
        var response = new BasicClassicHttpResponse(answer.status());
        response.addHeader(Headers.PROTOCOL, answer.protocol());
        response.addHeader(Headers.COLLECT, answer.collect());
        if (!answer.delivery().isEmpty()) {
            response.addHeader(Headers.DELIVERY, answer.delivery());
        }
        if (answer.body().length > 0) {
            response.addHeader(HttpHeaders.CONTENT_TYPE, answer.type());
            response.addHeader(HttpHeaders.CONTENT_LENGTH, answer.body().length);
            response.setEntity(new ByteArrayEntity(answer.body(), null));
        }
        wire.allowFor(answer.body().length);
        try {
            http.sendResponseHeader(response);
            http.sendResponseEntity(response);
            http.flush();
        } catch (HttpException e) {
            throw new NotHttp(e);
        }
    }

    /** Answers a request whose end was not read, after which the connection is of no use. */
    public void writeLast(Answer answer) throws IOException {
        write(answer);
        wire.linger();
    }
}
