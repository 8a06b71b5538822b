package org.entente.acceptance.peer;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Program;

/** A real proxy on loopback, which demands a password and tunnels only to some ports. */
record Tinyproxy(Program program, int port) implements AutoCloseable {

    static final String PASSWORD = "open-sesame";
    private static final Path PROGRAM = Path.of("/usr/bin/tinyproxy");

    /** Skips the calling test where there is none. */
    static Tinyproxy start(Path folder, int... allowedPorts) throws IOException {
        assumeTrue(Files.isExecutable(PROGRAM), "This test needs Debian's tinyproxy-bin.");
        int port = WithSites.unusedPort();
        var settings = new StringBuilder("Listen 127.0.0.1\nPort " + port + "\nTimeout 60\nLogLevel Info\n");
        settings.append("BasicAuth ada " + PASSWORD + "\n");
        for (int allowed : allowedPorts) {
            settings.append("ConnectPort ").append(allowed).append('\n');
        }
        Path file = Files.writeString(folder.resolve("tinyproxy.conf"), settings);
        var program = Program.start(folder, Map.of(), List.of(PROGRAM.toString(), "-d", "-c", file.toString()));
        program.awaitOutput("(Accepting connections)");
        return new Tinyproxy(program, port);
    }

    String property(String password) {
        return "entente.peer.proxy=http://ada:" + password + "@127.0.0.1:" + port;
    }

    @Override
    public void close() {
        program.close();
    }
}
