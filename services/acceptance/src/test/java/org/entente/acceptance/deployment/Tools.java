package org.entente.acceptance.deployment;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the tests of a deployment need around them. */
final class Tools {
    private Tools() {}

    /** Skips the test where the program is not installed. */
    static void require(String program) {
        assumeTrue(
                Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv("PATH"))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))),
                program + " is not installed. .ci/run installs it.");
    }

    static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** A CSV file a site, of two overlapping classes under the label y. */
    static List<String> files(int sites) {
        Random random = new Random(1);
        return IntStream.range(0, sites)
                .mapToObj(site -> {
                    var csv = new StringBuilder("x1,x2,y\n");
                    for (int row = 0; row < 60; row++) {
                        int y = row % 2;
                        csv.append(y + random.nextGaussian())
                                .append(',')
                                .append(random.nextGaussian())
                                .append(',')
                                .append(y)
                                .append('\n');
                    }
                    return csv.toString();
                })
                .toList();
    }
}
