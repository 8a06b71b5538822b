package org.entente.benchmark.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.entente.benchmark.Benchmark;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** Many seeds of the simulator. */
@Command(name = "simulate", description = "Runs sessions through loss, partitions and crashes, and checks each.")
final class SimulateCommand implements Benchmark, Callable<Integer> {
    private static final int SEEDS_A_REPORT = 2500;

    @Option(names = "--first", description = "The first seed. Default: ${DEFAULT-VALUE}.")
    private long first = 1;

    @Option(names = "--seeds", description = "How many. Default: ${DEFAULT-VALUE}.")
    private long seeds = 10_000;

    @Option(names = "--analysis", split = ",", description = "The seeds take these in turn. Default: ${DEFAULT-VALUE}.")
    private List<String> analyses = List.of("svm", "logistic", "linear", "poisson", "cox", "summary");

    /** A seed that fails is printed, and the others still run. */
    @Override
    public Integer call() {
        List<SeedVerdict> verdicts = new ArrayList<>();
        for (long done = 0; done < seeds; ) {
            long next = Math.min(seeds, done + SEEDS_A_REPORT);
            verdicts.addAll(LongStream.range(first + done, first + next)
                    .parallel()
                    .mapToObj(this::verdictOf)
                    .flatMap(Optional::stream)
                    .toList());
            done = next;
            System.out.println(done + " seeds run, " + (done - verdicts.size()) + " failed");
        }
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
        return verdicts.size() == seeds ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private Optional<SeedVerdict> verdictOf(long seed) {
        try {
            return Optional.of(SeedVerdict.of(seed, analyses.get(Math.floorMod(seed, analyses.size()))));
        } catch (AssertionError failure) {
            failure.printStackTrace(System.out);
            return Optional.empty();
        }
    }

    private static int total(List<SeedVerdict> verdicts, ToIntFunction<SeedVerdict> figure) {
        return verdicts.stream().mapToInt(figure).sum();
    }
}
