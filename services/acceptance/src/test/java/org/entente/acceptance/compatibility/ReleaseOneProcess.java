package org.entente.acceptance.compatibility;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Program;
import org.entente.participant.demo.OperatorClient;

/** A participant that runs from release 1's jar. Closing it is a {@code kill -9}. */
record ReleaseOneProcess(Program program, Path dataFolder) implements AutoCloseable {

    /** Returns at once, so that several can start side by side. */
    static ReleaseOneProcess start(String name, Path parent) throws IOException {
        Path home = Files.createDirectories(parent.resolve(name));
        Path data = home.resolve("data");
        List<String> command = Program.java(List.of(
                "-Djava.io.tmpdir=" + home,
                "-jar",
                ReleaseOne.file("services/participant/target/entente.jar").toString(),
                "serve",
                "--entente.name=" + name,
                "--entente.data-dir=" + data,
                "--server.port=0",
                "--entente.peer.port=0"));
        return new ReleaseOneProcess(Program.start(home, Map.of(), command), data);
    }

    OperatorClient awaitReady() throws IOException {
        URI url = URI.create(program.awaitOutput("ready at (http://[\\d.:]+\\d)"));
        return new OperatorClient(url, Files.readString(dataFolder.resolve("admin-token")));
    }

    void kill() {
        program.close();
    }

    @Override
    public void close() {
        kill();
    }
}
