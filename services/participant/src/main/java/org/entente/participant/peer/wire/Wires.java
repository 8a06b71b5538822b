package org.entente.participant.peer.wire;

import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** All open connections to and from peers. */
public final class Wires implements AutoCloseable {
    private final Timing timing;
    private final Set<Wire> open = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    public Wires(Timing timing) {
        this.timing = timing;
    }

    /** A wire that is not yet connected, so that another thread can close it while it connects. */
    public Wire create() {
        return adopt(new Socket());
    }

    Wire adopt(Socket socket) {
        var wire = new Wire(socket, timing, open::remove);
        open.add(wire);
        if (closed) {
            wire.close();
        }
        return wire;
    }

    public void closeLate() {
        long now = Timing.now();
        open.forEach(wire -> wire.closeIfLate(now));
    }

    @Override
    public void close() {
        closed = true;
        open.forEach(Wire::close);
    }
}
