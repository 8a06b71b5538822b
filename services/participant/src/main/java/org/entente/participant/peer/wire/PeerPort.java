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

    private final ServerSocket listener;
    private final PendingHandshakes handshakes = new PendingHandshakes();

    public PeerPort(String address, int port) {
        try {
            listener = new ServerSocket(port, BACKLOG, InetAddress.getByName(address));
        } catch (IOException e) {
            throw new CannotStart(
                    "The peer port " + address + ":" + port + " cannot be opened (" + e.getMessage()
                            + "). Choose another with entente.peer.address and entente.peer.port.",
                    e);
        }
    }

    /** The port's URL without a proxy or NAT in front. A port that is open on all addresses is given the host's name. */
    public String url() {
        InetAddress address = listener.getInetAddress();
        String host = address.isAnyLocalAddress() ? hostName() : address.getHostAddress();
        return "https://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + listener.getLocalPort();
    }

    /** Until the port is closed, gives each connection that proves a pinned key to the handler, in its own thread. */
    public void serve(
            OpenSockets sockets, Executor threads, Supplier<SSLContext> tls, Consumer<InboundConnection> handler) {
        while (!listener.isClosed()) {
            try {
                DeadlineSocket socket = sockets.adopt(listener.accept());
                handshakes.enter(socket);
                threads.execute(() -> admit(socket, tls.get(), handler));
            } catch (IOException | OutOfMemoryError e) {
                // Out of descriptors, threads or heap: accepting again at once would spin.
                log.debug("The peer port could not accept a connection.", e);
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            }
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void admit(DeadlineSocket socket, SSLContext tls, Consumer<InboundConnection> handler) {
        try (socket) {
            InboundConnection inbound;
            try {
                inbound = new InboundConnection(socket, tls);
            } catch (IOException refused) {
                log.debug("Refused {}: {}", socket.tcp().getRemoteSocketAddress(), refused.toString());
                if (refused.getCause() instanceof PinnedTls.UnknownKey) {
                    // The caller is still writing its handshake. A proxy would end the tunnel as soon as this side
                    // closed, and the caller would then see a broken pipe in place of the refusal.
                    socket.awaitHangUp();
                } else {
                    socket.linger();
                }
                return;
            } finally {
                handshakes.leave(socket);
            }
            handler.accept(inbound);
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
