package org.entente.benchmark.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** A TCP proxy between two loopback ports that can delay or break what it carries. TLS passes through it untouched. */
public final class FaultProxy implements AutoCloseable {
    private static final byte[] BAD_GATEWAY =
            "HTTP/1.1 502 Bad Gateway\r\nContent-Length: 0\r\nConnection: close\r\n\r\n".getBytes(UTF_8);
    private static final int CHUNK = 1 << 16;
    private static final int CHUNKS_IN_FLIGHT = 1024;

    private final ServerSocket listener;
    private final int target;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "proxy");
        thread.setDaemon(true);
        return thread;
    });
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile Fault fault = Fault.NONE;
    private volatile Duration oneWay = Duration.ZERO;

    /** What the proxy does to connections, those already open included. */
    public enum Fault {
        NONE,
        /** Takes connections and bytes, and passes nothing on. */
        STALL,
        RESET,
        BAD_GATEWAY
    }

    /** No bytes stand for the end of the stream. */
    private record Chunk(byte[] bytes, long dueNanos) {}

    FaultProxy(int target) throws IOException {
        this.target = target;
        this.listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        threads.execute(this::acceptAll);
    }

    int target() {
        return target;
    }

    int port() {
        return listener.getLocalPort();
    }

    /** Adds half of it in each direction. */
    void roundTrip(Duration added) {
        oneWay = added.dividedBy(2);
    }

    public synchronized void fault(Fault next) {
        fault = next;
        notifyAll();
        if (next == Fault.RESET || next == Fault.BAD_GATEWAY) {
            sockets.forEach(this::reset);
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
        sockets.forEach(this::reset);
    }

    private void acceptAll() {
        try {
            while (true) {
                Socket client = listener.accept();
                sockets.add(client);
                threads.execute(() -> serve(client));
            }
        } catch (IOException | RejectedExecutionException closed) {
            sockets.forEach(this::reset);
        }
    }

    private void serve(Socket client) {
        try {
            Fault now = fault;
            if (now == Fault.BAD_GATEWAY) {
                client.getOutputStream().write(BAD_GATEWAY);
                client.shutdownOutput();
                client.getInputStream().transferTo(OutputStream.nullOutputStream());
            } else if (now != Fault.RESET) {
                relay(client);
            } else {
                reset(client);
            }
        } catch (IOException | InterruptedException | ExecutionException | RejectedExecutionException broken) {
            reset(client);
        } finally {
            close(client);
        }
    }

    private void relay(Socket client) throws IOException, InterruptedException, ExecutionException {
        Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
        sockets.add(server);
        try {
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            Future<?> there = pipe(client, server);
            pipe(server, client).get();
            there.get();
        } finally {
            close(server);
        }
    }

    /** One thread reads and another writes, so that delays overlap as they do on a long wire. */
    private Future<?> pipe(Socket from, Socket to) {
        BlockingQueue<Chunk> wire = new LinkedBlockingQueue<>(CHUNKS_IN_FLIGHT);
        var unused = threads.submit(() -> {
            byte[] buffer = new byte[CHUNK];
            try {
                for (int read; (read = from.getInputStream().read(buffer)) > 0; ) {
                    wire.put(new Chunk(Arrays.copyOf(buffer, read), System.nanoTime() + oneWay.toNanos()));
                }
            } finally {
                wire.put(new Chunk(new byte[0], 0));
            }
            return null;
        });
        return threads.submit(() -> {
            try {
                for (Chunk chunk = wire.take(); chunk.bytes.length > 0; chunk = wire.take()) {
                    awaitTurn(chunk);
                    to.getOutputStream().write(chunk.bytes);
                }
                to.shutdownOutput();
            } catch (IOException broken) {
                reset(from);
                reset(to);
                wire.clear();
            }
            return null;
        });
    }

    private void awaitTurn(Chunk chunk) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(chunk.dueNanos - System.nanoTime());
        synchronized (this) {
            while (fault == Fault.STALL) {
                wait();
            }
        }
    }

    private void reset(Socket socket) {
        try (socket) {
            socket.setSoLinger(true, 0);
        } catch (IOException alreadyClosed) {
            // Its other end knows already.
        }
        sockets.remove(socket);
    }

    private void close(Socket socket) {
        try {
            socket.close();
            sockets.remove(socket);
        } catch (IOException broken) {
            reset(socket);
        }
    }
}
