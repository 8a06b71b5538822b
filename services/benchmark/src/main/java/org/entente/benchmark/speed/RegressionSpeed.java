package org.entente.benchmark.speed;

import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.RegressionSample;
import org.entente.benchmark.rig.Rig;
import org.entente.federation.spec.SessionSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

@Command(name = "regression", description = "Time each regression beside the SVM, on the same rows and members.")
final class RegressionSpeed implements Benchmark, Callable<Integer> {
    @Option(names = "--rows", description = "Over all members. Default: ${DEFAULT-VALUE}.")
    int rows = 1_000_000;

    @Option(names = "--features", description = "Default: ${DEFAULT-VALUE}.")
    int features = 50;

    @Option(names = "--members", description = "Default: ${DEFAULT-VALUE}.")
    int members = 3;

    @Option(
            names = "--runs",
            description = "Each time is the median of so many, after one more. Default: ${DEFAULT-VALUE}.")
    int runs = 3;

    @Override
    public Integer call() throws Exception {
        try (Rig rig = Rig.inThisJvm(members, Rig.Links.DIRECT)) {
            Random random = new Random(1);
            rig.upload(
                    "data",
                    Stream.generate(() -> RegressionSample.csv(rows / members, features, random))
                            .limit(members)
                            .toList());
            double svm = time(rig, "svm");
            for (String analysis : RegressionSample.ANALYSES) {
                System.out.printf(Locale.ROOT, "         %.2f times the SVM's time%n", time(rig, analysis) / svm);
            }
        }
        return 0;
    }

    private double time(Rig rig, String analysis) throws Exception {
        SessionSpec spec = RegressionSample.spec(SessionSpec.of("data", rig.names()), analysis, features);
        rig.finish(spec);
        Timed<JsonNode> run = Timed.median(runs, () -> rig.finish(spec));
        System.out.printf(
                Locale.ROOT,
                "%-8s %.2f s, %d rounds%n",
                analysis,
                run.seconds(),
                run.value().at("/result/rounds").asInt());
        return run.seconds();
    }
}
