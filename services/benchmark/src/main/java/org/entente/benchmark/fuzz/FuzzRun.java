package org.entente.benchmark.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.code_intelligence.jazzer.Jazzer;
import com.code_intelligence.jazzer.sanitizers.Constants;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entente.benchmark.Benchmarks;
import org.springframework.util.FileSystemUtils;

/** One run of Jazzer on one target, in a process of its own. It goes on after an exception, but a hang ends it. */
final class FuzzRun {
    record Outcome(Duration time, Duration cpu, long executions, long edges, int findings) {}

    private static final int MOST_FINDINGS = 50;
    private static final int LONGEST_INPUT = 1 << 16;
    private static final String PRODUCT = String.join(
            File.pathSeparator, "org.entente.svm.**", "org.entente.federation.**", "org.entente.participant.**");
    private static final Path MEMORY = Path.of("/dev/shm");
    private static final Pattern EXECUTIONS = Pattern.compile("(?m)^(?:#|stat::number_of_executed_units: )(\\d+)");
    private static final Pattern EDGES = Pattern.compile(" cov: (\\d+)");

    private final FuzzTarget target;
    private final Path inputs;
    private final Path findings;
    private final Path log;

    FuzzRun(FuzzTarget target, Path folder) throws IOException {
        this.target = target;
        this.inputs = Files.createDirectories(folder.resolve("inputs"));
        this.findings = Files.createDirectories(folder.resolve("findings"));
        this.log = folder.resolve("log");
    }

    Outcome run(long seconds, int timeout) throws Exception {
        writeSeeds();
        // Earlier findings are tried again, and come back unless they have been mended.
        for (Path finding : findings()) {
            Files.move(finding, inputs.resolve(finding.getFileName()), StandardCopyOption.REPLACE_EXISTING);
        }
        // A restore forces its files to disk, which costs nothing on a file system in memory.
        Path scratch = Files.isWritable(MEMORY)
                ? Files.createTempDirectory(MEMORY, "entente-fuzz-")
                : Files.createTempDirectory("entente-fuzz-");
        Process jazzer = new ProcessBuilder(command(scratch, seconds, timeout))
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            return await(jazzer);
        } finally {
            jazzer.destroyForcibly();
            FileSystemUtils.deleteRecursively(scratch);
        }
    }

    private void writeSeeds() throws Exception {
        List<Parser> parsers = target.parsers();
        for (int choice = 0; choice < parsers.size(); choice++) {
            List<byte[]> seeds = parsers.get(choice).seeds().call();
            for (int number = 0; number < seeds.size(); number++) {
                Files.write(
                        inputs.resolve("seed-" + choice + "-" + number),
                        Inputs.concat(new byte[] {(byte) choice}, seeds.get(number)));
            }
        }
    }

    private List<String> command(Path scratch, long seconds, int timeout) throws IOException {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                // Findings are told apart by their stack traces.
                "-XX:-OmitStackTraceInFastThrow",
                "-Dentente.root=" + Benchmarks.root().toAbsolutePath(),
                "-D" + Inputs.SCRATCH + "=" + scratch,
                // With an empty file of hosts, no input can make the process ask a name server.
                "-Djdk.net.hosts.file=" + Files.createFile(scratch.resolve("hosts")),
                "-cp",
                classPath,
                Jazzer.class.getName(),
                "--target_class=" + FuzzEntry.class.getName(),
                "--target_args=" + target.name(),
                "--instrumentation_includes=" + PRODUCT,
                "--custom_hook_includes=" + PRODUCT,
                // The sanitizers look for injections, and steer inputs towards addresses and commands.
                "--disabled_hooks=" + String.join(File.pathSeparator, Constants.SANITIZER_HOOK_NAMES),
                "--keep_going=" + MOST_FINDINGS,
                "-max_total_time=" + seconds,
                "-timeout=" + timeout,
                "-report_slow_units=" + (timeout + 1),
                "-max_len=" + LONGEST_INPUT,
                "-print_final_stats=1",
                "-artifact_prefix=" + findings + File.separator,
                inputs.toString());
    }

    private Outcome await(Process jazzer) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Duration cpu = Duration.ZERO;
        // The system forgets a process's time when it ends.
        while (!jazzer.waitFor(250, TimeUnit.MILLISECONDS)) {
            cpu = jazzer.info().totalCpuDuration().orElse(cpu);
        }
        Duration time = Duration.ofNanos(System.nanoTime() - start);
        int found = findings().size();
        if (found == 0 && jazzer.exitValue() != 0) {
            throw new IllegalStateException("Jazzer ended with " + jazzer.exitValue() + " and no finding. See " + log);
        }
        String written = Files.readString(log, ISO_8859_1);
        return new Outcome(time, cpu, highest(EXECUTIONS, written), highest(EDGES, written), found);
    }

    private List<Path> findings() throws IOException {
        try (Stream<Path> files = Files.list(findings)) {
            return files.toList();
        }
    }

    private static long highest(Pattern figure, String log) {
        return figure.matcher(log)
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .max()
                .orElse(0);
    }
}
