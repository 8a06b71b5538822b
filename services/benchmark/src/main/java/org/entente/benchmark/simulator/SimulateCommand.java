package org.entente.benchmark.simulator;

import java.util.List;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.entente.benchmark.Benchmark;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Many seeds of the simulator. */
@Command(name = "simulate", description = "Runs sessions through loss, partitions and crashes, and checks each.")
final class SimulateCommand implements Benchmark, Runnable {
    @Option(names = "--first", description = "The first seed. Default: ${DEFAULT-VALUE}.")
    private long first = 1;

    @Option(names = "--seeds", description = "How many. Default: ${DEFAULT-VALUE}.")
    private long seeds = 10_000;

    @Option(names = "--analysis", split = ",", description = "The seeds take these in turn. Default: ${DEFAULT-VALUE}.")
    private List<String> analyses = List.of("svm", "logistic", "linear", "poisson", "cox", "summary");

    @Override
    public void run() {
        List<SeedVerdict> verdicts = LongStream.range(first, first + seeds)
                .parallel()
                .mapToObj(seed -> SeedVerdict.of(seed, analyses.get(Math.floorMod(seed, analyses.size()))))
                .toList();
        System.out.printf(
                "%d seeds passed: %s%n%d crashes, %d epochs, %d members lost, %d masks, each used once%n"
                        + "sessions by protocol version (0 if none began): %s, with %d upgrades in mid-session%n",
                verdicts.size(),
                verdicts.stream()
                        .collect(Collectors.groupingBy(SeedVerdict::state, TreeMap::new, Collectors.counting())),
                total(verdicts, SeedVerdict::crashes),
                total(verdicts, SeedVerdict::epochs),
                total(verdicts, SeedVerdict::lostMembers),
                total(verdicts, SeedVerdict::masks),
                verdicts.stream()
                        .collect(Collectors.groupingBy(SeedVerdict::protocol, TreeMap::new, Collectors.counting())),
                total(verdicts, SeedVerdict::lateUpgrades));
    }

    private static int total(List<SeedVerdict> verdicts, ToIntFunction<SeedVerdict> figure) {
        return verdicts.stream().mapToInt(figure).sum();
    }
}
