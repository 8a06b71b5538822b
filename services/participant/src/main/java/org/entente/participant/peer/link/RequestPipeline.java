package org.entente.participant.peer.link;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.entente.participant.peer.wire.DeadlineSocket;
import org.entente.participant.peer.wire.OutboundConnection;
import org.entente.participant.peer.wire.PeerResponse;
import org.entente.participant.peer.wire.PeerRoute;
import org.jspecify.annotations.Nullable;

/** HTTP/1.1 pipelining: a request leaves without waiting for the answers to earlier ones, which come in order. */
final class RequestPipeline implements AutoCloseable {
    private static final int MAX_UNANSWERED = 256;

    /** Takes the answer to one request. */
    @FunctionalInterface
    interface Handler {
        void answered(PeerResponse answer) throws LinkFault;
    }

    private record Unanswered(int bytes, Handler handler) {}

    private final String peer;
    private final OutboundConnection connection;
    private final DeadlineSocket socket;
    private final Object writing = new Object();
    private final Deque<Unanswered> unanswered = new ArrayDeque<>();

    RequestPipeline(String peer, OutboundConnection connection) {
        this.peer = peer;
        this.connection = connection;
        this.socket = connection.socket();
    }

    /** Any thread may send. A failure closes the connection, and so reaches whoever reads. */
    void send(PeerRoute route, byte[] body, Handler handler) throws InterruptedException {
        synchronized (writing) {
            enqueue(new Unanswered(body.length, handler));
            try {
                connection.write(route, body);
            } catch (IOException e) {
                close();
            }
        }
    }

    /** Waits for the next answer, and hands it to its request's handler. */
    void readOne() throws IOException, LinkFault {
        PeerResponse answer = connection.read(PeerRoute.FRAMES);
        Unanswered request = dequeue();
        if (request == null) {
            throw LinkFault.badAnswer(peer, "more answers than there were requests");
        }
        request.handler.answered(answer);
    }

    @Override
    public synchronized void close() {
        socket.close();
        notifyAll();
    }

    private synchronized void enqueue(Unanswered request) throws InterruptedException {
        while (unanswered.size() >= MAX_UNANSWERED && !socket.closed()) {
            wait();
        }
        if (unanswered.isEmpty()) {
            socket.allowFor(request.bytes);
        }
        unanswered.add(request);
    }

    /** The deadline is always that of the oldest request. */
    private synchronized @Nullable Unanswered dequeue() {
        Unanswered request = unanswered.poll();
        Unanswered next = unanswered.peek();
        if (next == null) {
            socket.liftDeadline();
        } else {
            socket.allowFor(next.bytes);
        }
        notifyAll();
        return request;
    }
}
