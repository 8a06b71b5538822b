package org.entente.acceptance.peer;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** A loopback TCP proxy in front of a site, which can lose what passes through it. */
final class Relay implements AutoCloseable {
    /** While set, bytes vanish and connections stay open. */
    volatile boolean stalled;

    /** While set, the site's bytes vanish and the caller's still arrive. */
    volatile boolean swallowsAnswers;

    final AtomicInteger cuts = new AtomicInteger();
    private final AtomicLong answerBytesUntilCut = new AtomicLong(Long.MAX_VALUE);
    private final ServerSocket door = WithSites.listen(50);
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    Relay(int target) throws IOException {
        threads.execute(() -> accept(target));
    }

    String url() {
        return WithSites.urlOf(door.getLocalPort());
    }

    /** Cuts, once, the connection on which the site's bytes pass this count. */
    void cutAnswerAfter(long bytes) {
        answerBytesUntilCut.set(bytes);
    }

    private void accept(int target) {
        try {
            while (true) {
                Socket caller = door.accept();
                var site = new Socket(InetAddress.getLoopbackAddress(), target);
                sockets.addAll(List.of(caller, site));
                threads.execute(() -> pump(caller, site, false));
                threads.execute(() -> pump(site, caller, true));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void pump(Socket from, Socket to, boolean answers) {
        byte[] bytes = new byte[16 << 10];
        try (from;
                to) {
            to.setTcpNoDelay(true);
            for (int count; (count = from.getInputStream().read(bytes)) >= 0; ) {
                if (answers && answerBytesUntilCut.addAndGet(-count) < 0) {
                    answerBytesUntilCut.set(Long.MAX_VALUE);
                    cuts.incrementAndGet();
                    return;
                }
                if (!stalled && !(answers && swallowsAnswers)) {
                    to.getOutputStream().write(bytes, 0, count);
                }
            }
        } catch (IOException closed) {
            // One side has hung up, and now so has the other.
        }
    }

    @Override
    public void close() throws IOException {
        door.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdown();
    }
}
