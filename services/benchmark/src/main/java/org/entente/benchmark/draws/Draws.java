package org.entente.benchmark.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.benchmark.Benchmark;
import org.entente.federation.plan.MemorySite;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "draws",
        description = "Count auto's rounds to a proven gap of 1e-3 on federations drawn at random, in memory.")
final class Draws implements Benchmark, Callable<Integer> {
    @Parameters(arity = "0..*", description = "The data sets to draw from. Default: all.")
    List<String> only = new ArrayList<>();

    @Option(names = "--tuning", description = "Draw from the data sets that auto was tuned on, in place of the others.")
    boolean tuning;

    @Option(names = "--draws", description = "From each data set. Default: ${DEFAULT-VALUE}.")
    int draws = 10;

    @Option(names = "--costs", split = ",", description = "The values of C. Default: ${DEFAULT-VALUE}.")
    List<Double> costs = List.of(0.01, 0.1, 1.0, 10.0, 100.0);

    @Option(names = "--max-rounds", description = "When a session gives up. Default: ${DEFAULT-VALUE}.")
    int maxRounds = 600;

    @Option(names = "--each", description = "Also print every draw's rounds.")
    boolean each;

    @Override
    public Integer call() {
        System.out.println("Median and most rounds. A session that gave up counts as " + (maxRounds + 1) + ".\n");
        System.out.println(
                costs.stream().map(c -> " C = " + c + " |").collect(Collectors.joining("", "| data set |", "")));
        System.out.println("|---".repeat(costs.size() + 1) + "|");
        for (PublicSet source : tuning ? PublicSet.tuning() : PublicSet.unseen()) {
            if (only.isEmpty() || only.contains(source.name())) {
                List<int[]> counts = IntStream.range(0, draws)
                        .mapToObj(seed -> rounds(Draw.of(source, seed)))
                        .toList();
                System.out.print("| " + source.name() + " |");
                for (int column = 0; column < costs.size(); column++) {
                    int at = column;
                    int[] sorted = counts.stream()
                            .mapToInt(count -> count[at])
                            .sorted()
                            .toArray();
                    System.out.print(" " + sorted[draws / 2] + " and " + sorted[draws - 1] + " |");
                }
                System.out.println();
            }
        }
        return 0;
    }

    private int[] rounds(Draw draw) {
        int[] rounds = costs.stream()
                .map(c -> MemorySite.train(draw.spec().with("C", c).with("maxRounds", maxRounds), draw.sites()))
                .mapToInt(trained -> trained.converged() ? trained.rounds() : maxRounds + 1)
                .toArray();
        if (each) {
            System.out.println("  " + Arrays.toString(rounds) + " " + draw.description());
        }
        return rounds;
    }
}
