package org.entente.benchmark.fuzz;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.Benchmarks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fuzz",
        description = "Fuzzes the parsers, each kind in a process with a capped heap. Exits 1 on a finding.")
final class FuzzBenchmark implements Benchmark, Callable<Integer> {
    @Parameters(paramLabel = "TARGET", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    List<FuzzTarget> targets = List.of(FuzzTarget.values());

    @Option(names = "--minutes", description = "For each target. Default: ${DEFAULT-VALUE}.")
    double minutes = 10;

    @Option(names = "--timeout", description = "The seconds after which an input is a hang. Default: ${DEFAULT-VALUE}.")
    int timeout = 10;

    @Option(
            names = "--corpus",
            paramLabel = "DIR",
            description =
                    "Keeps the inputs, findings and logs, so that a run goes on from the last. Default: services/benchmark/target/fuzz.")
    Path corpus = Benchmarks.root().resolve("services/benchmark/target/fuzz");

    @Override
    public Integer call() throws Exception {
        FuzzEntry.silenceLibraries();
        System.out.printf(
                "%-18s %8s %12s %12s %9s %9s%n",
                "target", "seconds", "CPU seconds", "executions", "coverage", "findings");
        List<Path> failed = new ArrayList<>();
        for (FuzzTarget target : targets) {
            Path folder = corpus.resolve(target.toString()).toAbsolutePath();
            FuzzRun.Outcome run = new FuzzRun(target, folder).run(Math.max(1, Math.round(60 * minutes)), timeout);
            System.out.printf(
                    "%-18s %8d %12d %,12d %,9d %9d%n",
                    target,
                    run.time().toSeconds(),
                    run.cpu().toSeconds(),
                    run.executions(),
                    run.edges(),
                    run.findings());
            if (run.findings() > 0) {
                failed.add(folder);
            }
        }
        System.out.println("Coverage counts the edges reached in the product's own code.");
        failed.forEach(folder -> System.out.println("See the findings and the log in " + folder));
        return failed.isEmpty() ? 0 : 1;
    }
}
