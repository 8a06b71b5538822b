package org.entente.acceptance.peer;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.InetAddress;
import java.net.http.HttpHeaders;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.DefaultBHttpClientConnection;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.entente.acceptance.support.Reply;

/** A connection to a peer port on loopback, on which a test writes whatever bytes it likes. */
final class ScriptedCall implements AutoCloseable {
    static final String FRAMES = "/peer/v1/frames";

    final SSLSocket socket;
    private final DefaultBHttpClientConnection http = new DefaultBHttpClientConnection(Http1Config.DEFAULT);

    /** With a null key it shows no certificate. */
    ScriptedCall(int port, ForeignKey key) throws IOException, GeneralSecurityException {
        var keys = KeyManagerFactory.getInstance("SunX509");
        keys.init(key == null ? null : key.store(), ForeignKey.PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), new TrustManager[] {new AnyServer()}, null);
        socket = (SSLSocket) tls.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(120_000);
        http.bind(socket);
    }

    Reply get(String path, String... headers) throws IOException {
        return send("GET", path, new byte[0], headers);
    }

    Reply send(String method, String path, byte[] body, String... headers) throws IOException {
        String extra = Arrays.stream(headers).map(header -> header + "\r\n").collect(Collectors.joining());
        begin(method, path, extra + "Content-Length: " + body.length);
        socket.getOutputStream().write(body);
        return read();
    }

    void begin(String method, String path, String headers) throws IOException {
        write(method + " " + path + " HTTP/1.1\r\nHost: peer\r\n" + headers + "\r\n\r\n");
    }

    void write(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(US_ASCII));
    }

    /** Writes chunks until the site hangs up, and gives the bytes written by then. */
    long pourEndlessBody() {
        String chunk = "4000\r\n" + "x".repeat(0x4000) + "\r\n";
        long written = 0;
        try {
            begin("POST", FRAMES, "Transfer-Encoding: chunked");
            for (; written < 1L << 30; written += chunk.length()) {
                write(chunk);
            }
        } catch (IOException hungUp) {
            // That is what the caller wants to see.
        }
        return written;
    }

    /** Writes a byte every tenth of a second, and says whether the site hung up within a minute. */
    boolean dripUntilCut() throws InterruptedException {
        try {
            for (int i = 0; i < 600; i++) {
                write("x");
                Thread.sleep(100);
            }
            return false;
        } catch (IOException hungUp) {
            return true;
        }
    }

    Reply read() throws IOException {
        try {
            ClassicHttpResponse response = http.receiveResponseHeader();
            if (response == null) {
                throw new IOException("The site hung up.");
            }
            byte[] body = new byte[0];
            if (response.getCode() != 204) {
                http.receiveResponseEntity(response);
                body = EntityUtils.toByteArray(response.getEntity());
            }
            var headers = Arrays.stream(response.getHeaders())
                    .collect(Collectors.toMap(Header::getName, header -> List.of(header.getValue())));
            return new Reply(response.getCode(), HttpHeaders.of(headers, (name, value) -> true), body);
        } catch (HttpException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private static final class AnyServer implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) {}

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
