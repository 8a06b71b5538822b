package org.entente.benchmark.latency;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.Benchmarks;
import org.entente.benchmark.rig.Rig;
import org.entente.federation.spec.SessionSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
        name = "start",
        description = "Time one participant from launch to its first answer, and the first a9a session of four new"
                + " ones. Each is started by the entente script, with -Xmx256m and an empty data folder.")
final class ColdStart implements Benchmark, Callable<Integer> {
    private static final int MEMBERS = 4;
    private static final List<String> JVM = List.of("-Xmx256m");

    @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
    int runs = 5;

    @Option(
            names = "--against",
            paramLabel = "DIR",
            description = "Another checkout to time in turn with this one, such as .cache/release-1.")
    @Nullable
    Path against;

    /** Seconds on the clock, and of processor time at all participants together. */
    private record Cost(double seconds, double processor) {
        static Cost medianOf(List<Cost> costs) {
            return new Cost(
                    Heart.median(costs.stream().mapToDouble(Cost::seconds)),
                    Heart.median(costs.stream().mapToDouble(Cost::processor)));
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.2f s (processor %.2f s)", seconds, processor);
        }
    }

    private record Checkout(Path folder, List<Cost> starts, List<Cost> sessions) {
        Checkout(Path folder) {
            this(folder, new ArrayList<>(), new ArrayList<>());
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (runs < 1 || (against != null && !Files.isExecutable(against.resolve("entente")))) {
            System.err.println("--runs must be at least 1, and --against a folder that has the entente script.");
            return ExitCode.USAGE;
        }
        List<String> files = a9a();
        List<Checkout> checkouts = Stream.concat(Stream.of(Benchmarks.root()), Stream.ofNullable(against))
                .map(Checkout::new)
                .toList();
        for (Checkout checkout : checkouts) {
            // Not timed, since the script may have to build.
            start(checkout.folder());
        }
        for (int run = 0; run < runs; run++) {
            for (Checkout checkout : checkouts) {
                Cost start = start(checkout.folder());
                Cost session = firstSession(checkout.folder(), files);
                checkout.starts().add(start);
                checkout.sessions().add(session);
                System.out.println(checkout.folder() + ": start " + start + ", first session " + session);
            }
        }
        printMedians("start", checkouts.stream().map(Checkout::starts).toList());
        printMedians("first session", checkouts.stream().map(Checkout::sessions).toList());
        return ExitCode.OK;
    }

    private static Cost start(Path checkout) throws IOException, InterruptedException {
        long began = System.nanoTime();
        try (Rig rig = Rig.ofScript(checkout, 1, Rig.Links.DIRECT, JVM)) {
            return new Cost((System.nanoTime() - began) / 1e9, processorSeconds(rig));
        }
    }

    /** From the proposal, which follows the last upload at once, until every member has the model. */
    private static Cost firstSession(Path checkout, List<String> files) throws IOException, InterruptedException {
        try (Rig rig = Rig.ofScript(checkout, MEMBERS, Rig.Links.DIRECT, JVM)) {
            SessionSpec spec = SessionSpec.of("a9a", rig.names());
            rig.upload("a9a", files);
            double used = processorSeconds(rig);
            long began = System.nanoTime();
            rig.finish(spec);
            return new Cost((System.nanoTime() - began) / 1e9, processorSeconds(rig) - used);
        }
    }

    private static double processorSeconds(Rig rig) {
        return rig.processes().stream()
                .mapToDouble(site -> site.processorTime().toMillis() / 1e3)
                .sum();
    }

    /** The training rows, dealt out to the members in turn. */
    private static List<String> a9a() throws IOException {
        List<String> rows = new ArrayList<>();
        try (Stream<Path> files = Files.list(Benchmarks.data("cases/a9a-even"))) {
            for (Path file : files.sorted().toList()) {
                if (file.getFileName().toString().startsWith("site-")) {
                    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
                        new String(in.readAllBytes(), US_ASCII).lines().forEach(rows::add);
                    }
                }
            }
        }
        return IntStream.range(0, MEMBERS)
                .mapToObj(member -> IntStream.iterate(member, row -> row < rows.size(), row -> row + MEMBERS)
                        .mapToObj(rows::get)
                        .toList())
                .map(share -> String.join("\n", share))
                .toList();
    }

    private void printMedians(String what, List<List<Cost>> byCheckout) {
        Cost ours = Cost.medianOf(byCheckout.get(0));
        System.out.print("Median " + what + ": " + ours);
        if (against != null) {
            Cost theirs = Cost.medianOf(byCheckout.get(1));
            System.out.printf(Locale.ROOT, ", which is %.2f of %s", ours.seconds() / theirs.seconds(), theirs);
        }
        System.out.println();
    }
}
