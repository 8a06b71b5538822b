package org.entente.benchmark.rig;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.entente.participant.demo.OperatorClient;

/** A participant in a process of its own, which can be killed and started again on the same folder and ports. */
public final class SiteProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final List<String> command = new ArrayList<>();
    private final Launcher launcher;
    private final Path log;
    private final OperatorClient client;
    private Process process;

    /** Starts the process, and does not wait for it. Its output goes to a file beside its folder. */
    SiteProcess(String name, Path folder, Launcher launcher, List<String> properties) throws IOException {
        this.launcher = launcher;
        int port = Ports.free();
        client = new OperatorClient(
                URI.create("http://127.0.0.1:" + port), UUID.randomUUID().toString());
        log = folder.resolveSibling(name + ".log");
        command.addAll(launcher.command());
        command.addAll(List.of("serve", "--server.port=" + port));
        command.addAll(List.of("--entente.name=" + name, "--entente.data-dir=" + folder));
        properties.forEach(property -> command.add("--" + property));
        process = launch();
    }

    public OperatorClient client() {
        return client;
    }

    public long pid() {
        return process.pid();
    }

    /** The processor time that the process has used, on all its threads. */
    public Duration processorTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    /** SIGKILL. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** SIGTERM, and the time until the process had gone. */
    public Duration terminate() {
        Instant sent = Instant.now();
        process.destroy();
        process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
        return Duration.between(sent, Instant.now());
    }

    public void startAgain() throws IOException {
        process = launch();
    }

    public void awaitReady() throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!answers()) {
            if (!process.isAlive() || Instant.now().isAfter(deadline)) {
                throw new IllegalStateException("A participant did not start:\n" + Files.readString(log));
            }
            Thread.sleep(25);
        }
    }

    @Override
    public void close() {
        kill();
    }

    private boolean answers() {
        try {
            return client.get("/identity").has("name");
        } catch (UncheckedIOException notYet) {
            return false;
        }
    }

    private Process launch() throws IOException {
        var builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().putAll(launcher.environment());
        builder.environment().put("ENTENTE_ADMIN_TOKEN", client.token());
        return builder.start();
    }
}
