package org.entente.participant.peer.wire;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.entente.participant.CannotStart;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The port that other organizations reach. It shares no server, route or thread with the operator API. */
public final class PeerPort implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(PeerPort.class);
    private static final int BACKLOG = 256;

    private final ServerSocket socket;
    private final Lobby lobby = new Lobby();

    public PeerPort(String address, int port) {
        try {
            socket = new ServerSocket(port, BACKLOG, InetAddress.getByName(address));
        } catch (IOException e) {
            throw new CannotStart(
                    "The peer port " + address + ":" + port + " cannot be opened (" + e.getMessage()
                            + "). Choose another with entente.peer.address and entente.peer.port.",
                    e);
        }
    }

    /** Where peers reach the port if nothing stands between. One open to all addresses goes by the host's name. */
    public String url() {
        InetAddress address = socket.getInetAddress();
        String host = address.isAnyLocalAddress() ? hostName() : address.getHostAddress();
        return "https://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + socket.getLocalPort();
    }

    /** Until the port is closed, gives each connection that proves a pinned key to the guest, in its own thread. */
    public void serve(Wires wires, Executor threads, Supplier<SSLContext> tls, Consumer<Inbound> guest) {
        while (!socket.isClosed()) {
            try {
                Wire wire = wires.adopt(socket.accept());
                lobby.enter(wire);
                threads.execute(() -> admit(wire, tls.get(), guest));
            } catch (IOException | OutOfMemoryError e) {
                // Out of descriptors, threads or heap: accepting again at once would spin.
                log.debug("The peer port could not accept a connection.", e);
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            }
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void admit(Wire wire, SSLContext tls, Consumer<Inbound> guest) {
        try (wire) {
            Inbound inbound;
            try {
                inbound = new Inbound(wire, tls);
            } catch (IOException refused) {
                log.debug("Refused {}: {}", wire.socket().getRemoteSocketAddress(), refused.toString());
                wire.linger();
                return;
            } finally {
                lobby.leave(wire);
            }
            guest.accept(inbound);
        }
    }

    private static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (IOException e) {
            return "localhost";
        }
    }
}
