package org.entente.acceptance.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.entente.participant.cli.Entente;

/** Another process, with its output in a file. Closing it kills it. */
public record Program(Process process, Path log) implements AutoCloseable {

    /** {@code entente} from this JVM's class path, without the Vector API, as a plain {@code java -jar} runs it. */
    public static Program entente(Path folder, String... arguments) throws IOException {
        var command = new ArrayList<>(List.of("-Djava.io.tmpdir=" + folder, Entente.class.getName()));
        command.addAll(List.of(arguments));
        return start(folder, Map.of("CLASSPATH", System.getProperty("java.class.path")), java(command));
    }

    /** The command line of a JVM that starts quickly. */
    public static List<String> java(List<String> arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var command = new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        command.addAll(arguments);
        return command;
    }

    public static Program start(Path folder, Map<String, String> environment, List<String> command) throws IOException {
        Path log = Files.createTempFile(folder, "output", ".log");
        var builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        return new Program(builder.start(), log);
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for {@code regex} to appear in the output, and returns its first group. */
    public String awaitOutput(String regex) {
        Pattern wanted = Pattern.compile(regex);
        await().atMost(Api.PATIENCE).until(() -> wanted.matcher(output()).find() || !process.isAlive());
        var found = wanted.matcher(output());
        assertThat(found.find()).as(this::output).isTrue();
        return found.group(1);
    }

    /** Asserts the exit code, and returns the output. */
    @CanIgnoreReturnValue
    public String awaitExit(int code) throws InterruptedException {
        assertThat(process.waitFor(Api.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as(this::output)
                .isTrue();
        assertThat(process.exitValue()).as(this::output).isEqualTo(code);
        return output();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
