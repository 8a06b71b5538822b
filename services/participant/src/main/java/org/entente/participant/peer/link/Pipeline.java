package org.entente.participant.peer.link;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.entente.participant.peer.wire.Answer;
import org.entente.participant.peer.wire.Outbound;
import org.entente.participant.peer.wire.Route;
import org.entente.participant.peer.wire.Wire;
import org.jspecify.annotations.Nullable;

/** HTTP/1.1 pipelining: a request leaves without waiting for the answers to earlier ones, which come in order. */
final class Pipeline implements AutoCloseable {
    private static final int MAX_UNANSWERED = 256;

    /** Takes the answer to one request. */
    @FunctionalInterface
    interface Handler {
        void answered(Answer answer) throws Fault;
    }

    private record Unanswered(int bytes, Handler handler) {}

    private final String peer;
    private final Outbound connection;
    private final Wire wire;
    private final Object writing = new Object();
    private final Deque<Unanswered> unanswered = new ArrayDeque<>();

    Pipeline(String peer, Outbound connection) {
        this.peer = peer;
        this.connection = connection;
        this.wire = connection.wire();
    }

    /** Any thread may send. A failure closes the connection, and so reaches whoever reads. */
    void send(Route route, byte[] body, Handler handler) throws InterruptedException {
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
    void readOne() throws IOException, Fault {
        Answer answer = connection.read(Route.FRAMES);
        Unanswered request = dequeue();
        if (request == null) {
            throw Fault.badAnswer(peer, "more answers than there were requests");
        }
        request.handler.answered(answer);
    }

    @Override
    public synchronized void close() {
        wire.close();
        notifyAll();
    }

    private synchronized void enqueue(Unanswered request) throws InterruptedException {
        while (unanswered.size() >= MAX_UNANSWERED && !wire.closed()) {
            wait();
        }
        if (unanswered.isEmpty()) {
            wire.allowFor(request.bytes);
        }
        unanswered.add(request);
    }

    /** The deadline is always that of the oldest request. */
    private synchronized @Nullable Unanswered dequeue() {
        Unanswered request = unanswered.poll();
        Unanswered next = unanswered.peek();
        if (next == null) {
            wire.liftDeadline();
        } else {
            wire.allowFor(next.bytes);
        }
        notifyAll();
        return request;
    }
}
