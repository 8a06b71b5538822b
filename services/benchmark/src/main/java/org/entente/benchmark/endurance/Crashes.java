package org.entente.benchmark.endurance;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.Benchmarks;
import org.entente.benchmark.rig.Rig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "crashes",
        description = "Kill members at random moments, and check each session against the fit of the pooled rows.")
final class Crashes implements Benchmark, Callable<Integer> {
    @Option(names = "--kills", description = "One in each session. Default: ${DEFAULT-VALUE}.")
    int kills = 50;

    @Option(
            names = "--algorithms",
            split = ",",
            description =
                    "Methods of the SVM, or logistic, linear, poisson and cox, in turn. Default: ${DEFAULT-VALUE}.")
    List<String> algorithms = new ArrayList<>(
            List.of("auto", "mom-dsvm", "logistic", "pdmm", "linear", "auto", "poisson", "admm", "cox"));

    @Option(names = "--seed", description = "Picks the moments and the members. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Rig rig = Rig.ofScript(Benchmarks.root(), 3, Rig.Links.PROXIED, Ordeal.JVM)) {
            var ordeal = new Ordeal(rig, seed);
            double worst = 0;
            for (int done = 0; done < kills; done++) {
                Ordeal.Outcome outcome = ordeal.crash(algorithms.get(done % algorithms.size()));
                System.out.println(outcome);
                worst = Math.max(worst, outcome.distance());
            }
            System.out.println(ordeal.restart("auto"));
            System.out.printf(
                    Locale.ROOT, "%d kills. Every session succeeded, at most %.1e from the optimum.%n", kills, worst);
        }
        return 0;
    }
}
