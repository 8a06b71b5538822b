package org.entente.benchmark.plan;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.Benchmarks;
import org.entente.benchmark.plot.Axis;
import org.entente.benchmark.plot.Plot;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "privacy",
        description = "Draws test accuracy against epsilon on a9a at five sites, with nothing declared.")
final class PrivacyCurve implements Benchmark, Callable<Integer> {
    private static final double DELTA = 1e-6;

    @Option(names = "--epsilons", split = ",", defaultValue = "0.1,0.2,0.5,1,2,5")
    private double[] epsilons = {};

    @Option(names = "--runs", description = "For each epsilon. Default: 5.")
    private int runs = 5;

    @Option(names = "--plot", description = "Default: docs/plots/privacy.svg.")
    private Path plot = Benchmarks.root().resolve("docs/plots/privacy.svg");

    @Override
    public Integer call() {
        Case a9a = Case.read("a9a-even");
        double exact = a9a.accuracy(MemorySite.train(a9a.spec(), a9a.sites()).model());
        System.out.printf("no noise: %.4f%n", exact);
        double[] medians =
                Arrays.stream(epsilons).map(epsilon -> median(a9a, epsilon)).toArray();
        new Plot("a9a at five sites, δ = 1e-6", Axis.log("ε"), Axis.linear("test accuracy"))
                .line("median of " + runs + " runs", epsilons, medians)
                .level("no noise", exact)
                .write(plot);
        return 0;
    }

    private double median(Case data, double epsilon) {
        SessionSpec spec = data.spec().with("privacy", new Privacy(epsilon, DELTA, null, null, null));
        double[] sorted = IntStream.range(0, runs)
                .mapToDouble(run ->
                        data.accuracy(MemorySite.train(spec, data.sites()).model()))
                .sorted()
                .toArray();
        System.out.printf(
                "epsilon %s: median %.4f, from %.4f to %.4f%n", epsilon, sorted[runs / 2], sorted[0], sorted[runs - 1]);
        return sorted[runs / 2];
    }
}
