package org.entente.benchmark.papers;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.Benchmarks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind docs/papers.md. Every experiment is seeded, and counts rounds, never time. */
@Command(name = "papers", description = "Reruns the papers' experiments, prints their figures and draws their plots.")
final class Papers implements Benchmark, Callable<Integer> {

    @Parameters(
            paramLabel = "NAME",
            description =
                    "penalties, stochastic, forero-1 to forero-6, pdmm, cote, wang-iris, wang-usps or drsvm. Default: all.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--runs", description = "Monte Carlo runs. Default: each experiment's own.")
    private @Nullable Integer runs;

    @Option(names = "--plots", description = "The folder for the plots. Default: docs/plots.")
    private Path plots = Benchmarks.root().resolve("docs/plots");

    private static Map<String, Consumer<Report>> experiments() {
        Map<String, Consumer<Report>> all = new LinkedHashMap<>();
        all.put("penalties", Defaults::penalties);
        all.put("stochastic", Defaults::stochastic);
        all.put("forero-1", ForeroRisk::synthetic);
        all.put("forero-2", ForeroDrift::run);
        all.put("forero-3", ForeroMnist::run);
        all.put("forero-4", ForeroRisk::communication);
        all.put("forero-5", report -> ForeroRisk.noise(report, false));
        all.put("forero-6", report -> ForeroRisk.noise(report, true));
        all.put("pdmm", PdmmAgainstAdmm::run);
        all.put("cote", Cote::run);
        all.put("wang-iris", Wang::iris);
        all.put("wang-usps", Wang::usps);
        all.put("drsvm", DrSvm::run);
        return all;
    }

    @Override
    public Integer call() {
        Map<String, Consumer<Report>> all = experiments();
        if (!all.keySet().containsAll(names) || (runs != null && runs < 1)) {
            System.err.println("NAME is one of " + String.join(", ", all.keySet()) + ", and --runs at least 1.");
            return ExitCode.USAGE;
        }
        for (String name : names.isEmpty() ? all.keySet() : names) {
            System.out.println("\n== " + name);
            Objects.requireNonNull(all.get(name)).accept(new Report(name, plots, runs));
        }
        return ExitCode.OK;
    }
}
