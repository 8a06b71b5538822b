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
import org.entente.participant.identity.KeyLineage;

/** A connection that a peer dialled. Not a byte of HTTP is parsed until its key has been proved. */
public final class InboundConnection {
    private final DeadlineSocket socket;
    private final KeyLineage proved;
    private final DefaultBHttpServerConnection http = new DefaultBHttpServerConnection("https", DeadlineSocket.HTTP);

    InboundConnection(DeadlineSocket socket, SSLContext tls) throws IOException {
        this.socket = socket;
        socket.allowFor(0);
        socket.tcp().setTcpNoDelay(true);
        var secure = (SSLSocket) tls.getSocketFactory().createSocket(socket.tcp(), null, false);
        secure.setNeedClientAuth(true);
        proved = PinnedTls.handshake(secure);
        http.bind(secure, socket.tcp());
    }

    public DeadlineSocket socket() {
        return socket;
    }

    public KeyLineage proved() {
        return proved;
    }

    /** Whether another request has begun. A connection that stays idle for the timeout is closed. */
    public boolean awaitRequest() {
        socket.allowFor(0);
        try {
            return http.isDataAvailable(Timeout.DISABLED);
        } catch (IOException ended) {
            return false;
        }
    }

    public PeerRequest read() throws IOException {
        socket.allowFor(0);
        try {
            ClassicHttpRequest request = http.receiveRequestHeader();
            if (request == null) {
                throw new EOFException();
            }
            http.receiveRequestEntity(request);
            PeerRoute route = PeerRoute.of(request.getMethod(), String.valueOf(request.getPath()))
                    .orElse(null);
            byte[] body = socket.read(request.getEntity(), (route == null ? PeerRoute.HELLO : route).maxRequest());
            socket.liftDeadline();
            return new PeerRequest(
                    route,
                    PeerHeaders.value(request, PeerHeaders.PROTOCOL),
                    PeerHeaders.value(request, PeerHeaders.RELEASE),
                    body);
        } catch (HttpException | MessageConstraintException | MalformedChunkCodingException e) {
            throw new MalformedHttp(e);
        }
    }

    public void write(PeerResponse answer) throws IOException {
        var response = new BasicClassicHttpResponse(answer.status());
        response.addHeader(PeerHeaders.PROTOCOL, answer.protocol());
        response.addHeader(PeerHeaders.COLLECT, answer.collect());
        if (!answer.delivery().isEmpty()) {
            response.addHeader(PeerHeaders.DELIVERY, answer.delivery());
        }
        if (answer.body().length > 0) {
            response.addHeader(HttpHeaders.CONTENT_TYPE, answer.type());
            response.addHeader(HttpHeaders.CONTENT_LENGTH, answer.body().length);
            response.setEntity(new ByteArrayEntity(answer.body(), null));
        }
        socket.allowFor(answer.body().length);
        try {
            http.sendResponseHeader(response);
            http.sendResponseEntity(response);
            http.flush();
        } catch (HttpException e) {
            throw new MalformedHttp(e);
        }
    }

    /** Answers a request whose end was not read, after which the connection is of no use. */
    public void writeLast(PeerResponse answer) throws IOException {
        write(answer);
        socket.linger();
    }
}
