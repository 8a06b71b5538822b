package org.entente.benchmark.latency;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.rig.Rig;
import org.entente.federation.spec.SessionSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

@Command(name = "turnaround", description = "Time heart from proposal to model, on four processes with -Xmx256m.")
final class Turnaround implements Benchmark, Callable<Integer> {
    @Option(names = "--warm-up", description = "Sessions that are not timed. Default: ${DEFAULT-VALUE}.")
    int warmUp = 5;

    @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
    int runs = 11;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Rig rig = Rig.ofProcesses(Heart.SITES, Rig.Links.DIRECT, List.of("-Xmx256m"))) {
            SessionSpec spec = Heart.uploadTo(rig);
            double[] seconds = new double[warmUp + runs];
            for (int run = 0; run < seconds.length; run++) {
                long began = System.nanoTime();
                JsonNode result = rig.finish(spec).path("result");
                seconds[run] = (System.nanoTime() - began) / 1e9;
                System.out.printf(
                        Locale.ROOT,
                        "%.2f s, %d rounds, objective %.3f%s%n",
                        seconds[run],
                        result.path("rounds").asInt(),
                        result.path("objective").asDouble(),
                        run < warmUp ? " (warming up)" : "");
            }
            System.out.printf(
                    Locale.ROOT,
                    "Median, until every member has the model: %.2f s%n",
                    Heart.median(Arrays.stream(seconds).skip(warmUp)));
        }
        return 0;
    }
}
