package org.entente.benchmark.speed;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.rig.Rig;
import org.entente.federation.spec.SessionSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

@Command(name = "scale", description = "Train one member on very many rows with -Xmx1g, and features with -Xmx512m.")
final class Scale implements Benchmark, Callable<Integer> {
    private static final int COLUMNS = 50;
    private static final int SPARSE_ROWS = 50_000;
    private static final int ENTRIES_A_ROW = 60;

    @Option(names = "--rows", description = "It also times a tenth of them. Default: ${DEFAULT-VALUE}.")
    int rows = 10_000_000;

    @Option(names = "--features", description = "Default: ${DEFAULT-VALUE}.")
    int features = 1_000_000;

    @Option(names = "--runs", description = "Each time is the median of so many. Default: ${DEFAULT-VALUE}.")
    int runs = 3;

    private final SplittableRandom random = new SplittableRandom(1);

    @Override
    public Integer call() throws Exception {
        Path file = Files.createTempFile("entente-scale-", null);
        try {
            if (rows > 0) {
                tall(file);
            }
            if (features > 0) {
                wide(file);
            }
        } finally {
            Files.delete(file);
        }
        return 0;
    }

    private void tall(Path file) throws Exception {
        try (Rig rig = member("-Xmx1g")) {
            SessionSpec spec = SessionSpec.of("data", rig.names()).with("label", "y");
            rig.upload("data", List.of(writeTable(file, rows / 10)));
            Timed.warm(() -> rig.finish(spec));
            double few = report(rows / 10 + " rows", Timed.median(runs, () -> rig.finish(spec)));
            rig.upload("data", List.of(writeTable(file, rows)));
            double many = report(rows + " rows", Timed.median(runs, () -> rig.finish(spec)));
            System.out.printf(Locale.ROOT, "Ten times the rows took %.1f times as long.%n", many / few);
        }
    }

    private void wide(Path file) throws Exception {
        try (Rig rig = member("-Xmx512m")) {
            rig.upload("data", List.of(writeSparse(file)));
            report(features + " features", Timed.median(runs, () -> rig.finish(SessionSpec.of("data", rig.names()))));
        }
    }

    private static Rig member(String heap) throws IOException, InterruptedException {
        return Rig.ofProcesses(1, Rig.Links.DIRECT, List.of(heap));
    }

    private static double report(String what, Timed<JsonNode> run) {
        System.out.printf(
                Locale.ROOT,
                "%s: %.1f s, %s%n",
                what,
                run.seconds(),
                run.value().path("result"));
        return run.seconds();
    }

    /** Digits, whose noisy weighted sum decides the class. */
    private Path writeTable(Path file, int count) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(IntStream.range(0, COLUMNS).mapToObj(f -> "x" + f).collect(Collectors.joining(",", "", ",y\n")));
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < count; i++) {
                double score = random.nextDouble(-20, 20);
                for (int f = 0; f < COLUMNS; f++) {
                    int digit = random.nextInt(10);
                    score += (digit - 4.5) * (f % 5 - 2);
                    line.append(digit).append(',');
                }
                out.append(line.append(score > 0 ? "yes\n" : "no\n"));
                line.setLength(0);
            }
        }
        return file;
    }

    /** Like words in texts: one feature from each of some ranges, and the first few ranges tell the class. */
    private Path writeSparse(Path file) throws IOException {
        int range = (features - 1) / ENTRIES_A_ROW;
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int i = 0; i < SPARSE_ROWS; i++) {
                out.write(i % 2 == 0 ? "+1" : "-1");
                for (int k = 0; k < ENTRIES_A_ROW; k++) {
                    int within = k < 5 ? random.nextInt(20) + 5 * (i % 2) : random.nextInt(range);
                    out.write(" " + (1 + k * range + within) + ":0.13");
                }
                out.write(" " + features + ":0.13\n");
            }
        }
        return file;
    }
}
