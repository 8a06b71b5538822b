package org.entente.benchmark.rig;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/** Ports below those that the system gives to outgoing connections, so that none takes one while its owner is down. */
final class Ports {
    private static final int FIRST = 20_000;
    private static final int COUNT = 12_000;
    private static final AtomicInteger NEXT = new AtomicInteger(new Random().nextInt(COUNT));

    private Ports() {}

    static int free() throws IOException {
        for (int tries = 0; tries < COUNT; tries++) {
            try (var probe =
                    new ServerSocket(FIRST + NEXT.getAndIncrement() % COUNT, 0, InetAddress.getLoopbackAddress())) {
                return probe.getLocalPort();
            } catch (BindException taken) {
                // The next one may be free.
            }
        }
        throw new IOException("No port from " + FIRST + " up is free.");
    }
}
