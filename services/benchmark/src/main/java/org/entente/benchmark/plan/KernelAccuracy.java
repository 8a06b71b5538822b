package org.entente.benchmark.plan;

import java.util.concurrent.Callable;
import org.entente.benchmark.Benchmark;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.plan.Trained;
import org.entente.federation.spec.Kernel;
import org.entente.federation.spec.SessionSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "rbf", description = "Trains ten-class usps at four sites with an rbf kernel, and tests it.")
final class KernelAccuracy implements Benchmark, Callable<Integer> {
    @Option(names = "--features", description = "Default: a spec's.")
    private @Nullable Integer features;

    @Option(names = "--scaling", description = "standard or none. Default: none, since the columns are pixels.")
    private String scaling = "none";

    @Option(names = "--seed")
    private long seed = 1;

    @Option(names = "--tolerance", description = "Default: a spec's.")
    private @Nullable Double tolerance;

    @Override
    public Integer call() {
        Case usps = Case.read("usps");
        SessionSpec spec = usps.spec()
                .with("label", "digit")
                .with("scaling", scaling)
                .with("tolerance", tolerance)
                .with("seed", seed)
                .with("kernel", new Kernel(Kernel.Type.RBF, null, features));
        Trained trained = MemorySite.train(spec, usps.sites());
        System.out.printf(
                "test accuracy %.4f after %d rounds, gap %.1e%n",
                usps.accuracy(trained.model()), trained.rounds(), trained.gap());
        return 0;
    }
}
