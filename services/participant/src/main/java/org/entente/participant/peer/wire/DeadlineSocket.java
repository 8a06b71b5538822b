package org.entente.participant.peer.wire;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.util.function.Consumer;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.config.Http1Config;
import org.jspecify.annotations.Nullable;

/**
 * A socket with a deadline. A read timeout would let a drip of bytes last for ever and does nothing for a blocked
 * write, so {@link OpenSockets} closes the socket when the deadline passes, which ends any blocked call.
 */
public final class DeadlineSocket implements AutoCloseable {
    static final Http1Config HTTP = Http1Config.custom()
            .setBufferSize(16 << 10)
            .setMaxLineLength(2048)
            .setMaxHeaderCount(32)
            .build();

    private static final int READ_BYTES = 16 << 10;
    private static final int LINGER_BYTES = 4 << 20;

    private final Socket socket;
    private final PeerTiming timing;
    private final Consumer<DeadlineSocket> onClose;
    private volatile long deadline = Long.MAX_VALUE;
    private volatile boolean late;

    /** A body that is over its limit. */
    public static final class TooLong extends IOException {
        TooLong(int limit) {
            super("a body of more than " + limit + " bytes");
        }
    }

    /** A body that began, and then missed its deadline. */
    public static final class TooSlow extends IOException {
        TooSlow(IOException cause) {
            super("a body too slowly", cause);
        }
    }

    DeadlineSocket(Socket socket, PeerTiming timing, Consumer<DeadlineSocket> onClose) {
        this.socket = socket;
        this.timing = timing;
        this.onClose = onClose;
    }

    /** Sets the deadline to the time that a body of this size may take, from now. */
    public void allowFor(long bytes) {
        deadline = PeerTiming.now() + timing.allowance(bytes);
    }

    public void allowForPoll() {
        deadline = PeerTiming.now() + timing.timeout() + timing.heartbeat();
    }

    public void liftDeadline() {
        deadline = Long.MAX_VALUE;
    }

    /** Whether it was closed for missing its deadline. */
    public boolean late() {
        return late;
    }

    public boolean closed() {
        return socket.isClosed();
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // The descriptor is released all the same.
        }
        onClose.accept(this);
    }

    Socket tcp() {
        return socket;
    }

    void closeIfLate(long now) {
        if (now > deadline) {
            late = true;
            close();
        }
    }

    /** Reads a body. It fails if the body pauses for a whole timeout, or is slower overall than its size allows. */
    byte[] read(@Nullable HttpEntity entity, int limit) throws IOException {
        if (entity == null || entity.getContentLength() == 0) {
            return new byte[0];
        }
        long announced = entity.getContentLength();
        if (announced > limit) {
            throw new TooLong(limit);
        }
        allowFor(0);
        byte[] chunk = new byte[announced < 0 ? READ_BYTES : (int) Math.min(announced, READ_BYTES)];
        var body = new ByteArrayOutputStream((int) Math.max(announced, chunk.length));
        try {
            copy(entity.getContent(), chunk, body, limit);
        } catch (IOException e) {
            throw late ? new TooSlow(e) : e;
        }
        return body.toByteArray();
    }

    private void copy(InputStream in, byte[] chunk, ByteArrayOutputStream body, int limit) throws IOException {
        long began = PeerTiming.now();
        for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
            if (body.size() + count > limit) {
                throw new TooLong(limit);
            }
            body.write(chunk, 0, count);
            deadline = Math.min(began + timing.allowance(body.size()), PeerTiming.now() + timing.timeout());
        }
    }

    /** Lets the other side read a last answer: closing with bytes unread would reset the connection and lose it. */
    void linger() {
        try {
            socket.shutdownOutput();
            awaitHangUp();
        } catch (IOException ended) {
            // The other side has closed already.
        }
    }

    /** Discards what comes until the other side closes, for one heartbeat at most. */
    void awaitHangUp() {
        deadline = PeerTiming.now() + timing.heartbeat();
        try {
            socket.getInputStream().skipNBytes(LINGER_BYTES);
        } catch (IOException ended) {
            // The other side has closed, which is what this waited for.
        }
    }
}
