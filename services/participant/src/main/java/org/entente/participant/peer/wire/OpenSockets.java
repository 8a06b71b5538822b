package org.entente.participant.peer.wire;

import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** All open connections to and from peers. */
public final class OpenSockets implements AutoCloseable {
    private final PeerTiming timing;
    private final Set<DeadlineSocket> open = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    public OpenSockets(PeerTiming timing) {
        this.timing = timing;
    }

    /** A socket that is not yet connected, so that another thread can close it while it connects. */
    public DeadlineSocket create() {
        return adopt(new Socket());
    }

    DeadlineSocket adopt(Socket tcp) {
        var socket = new DeadlineSocket(tcp, timing, open::remove);
        open.add(socket);
        if (closed) {
            socket.close();
        }
        return socket;
    }

    public void closeLate() {
        long now = PeerTiming.now();
        open.forEach(socket -> socket.closeIfLate(now));
    }

    @Override
    public void close() {
        closed = true;
        open.forEach(DeadlineSocket::close);
    }
}
