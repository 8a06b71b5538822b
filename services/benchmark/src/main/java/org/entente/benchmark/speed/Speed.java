package org.entente.benchmark.speed;

import java.util.List;
import java.util.concurrent.Callable;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.rig.Rig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "speed",
        description = "Set auto on four members over TLS beside pooled LIBSVM, LIBLINEAR and federated averaging.")
final class Speed implements Benchmark, Callable<Integer> {

    @Parameters(arity = "0..*", description = "Default: ${DEFAULT-VALUE}.")
    List<String> workloads = List.of("a9a", "mnist-2v9", "mnist");

    @Option(names = "--runs", description = "Each time is the median of so many. Default: ${DEFAULT-VALUE}.")
    int runs = 5;

    @Option(names = "--averaging-rounds", description = "When averaging gives up. Default: ${DEFAULT-VALUE}.")
    int averagingRounds = 100;

    @Option(names = "--libsvm", split = ",", description = "Workloads of two classes. Default: ${DEFAULT-VALUE}.")
    List<String> libsvm = List.of("mnist-2v9");

    @Override
    public Integer call() throws Exception {
        try (Rig rig = Rig.inThisJvm(Workload.MEMBERS, Rig.Links.PROXIED)) {
            for (String name : workloads) {
                Contest contest = new Contest(rig, Workload.named(name), runs);
                contest.auto();
                contest.liblinear();
                if (libsvm.contains(name)) {
                    contest.libsvm();
                }
                if (averagingRounds > 0) {
                    contest.averaging(averagingRounds);
                }
            }
        }
        return 0;
    }
}
