package org.entente.benchmark.speed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.Benchmarks;
import org.entente.benchmark.rig.Rig;
import org.springframework.util.FileSystemUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "speed",
        description = "Set auto, with a process for each member, beside LIBSVM, LIBLINEAR and federated averaging.")
final class Speed implements Benchmark, Callable<Integer> {

    @Parameters(arity = "0..*", description = "Default: ${DEFAULT-VALUE}.")
    List<String> workloads = List.of("a9a", "mnist-2v9", "mnist");

    @Option(names = "--runs", description = "Each time is the median of so many. Default: ${DEFAULT-VALUE}.")
    int runs = 5;

    @Option(names = "--averaging-rounds", description = "When averaging gives up. Default: ${DEFAULT-VALUE}.")
    int averagingRounds = 100;

    @Option(names = "--libsvm", split = ",", description = "Workloads of two classes. Default: ${DEFAULT-VALUE}.")
    List<String> libsvm = List.of("mnist-2v9");

    @Option(names = "--checkout", description = "The checkout whose participants run. Default: this one.")
    Path checkout = Benchmarks.root();

    @Override
    public Integer call() throws Exception {
        for (String name : workloads) {
            Workload work = Workload.named(name);
            Path folder = Files.createTempDirectory("entente-speed-");
            List<String> heap = List.of("-Xmx" + work.heapMegabytes() + "m");
            try (Rig rig = Rig.ofScript(checkout, work.members(), Rig.Links.PROXIED, heap)) {
                Contest contest = new Contest(rig, work, folder, runs);
                contest.auto();
                contest.liblinear();
                if (libsvm.contains(name)) {
                    contest.libsvm();
                }
                if (averagingRounds > 0) {
                    contest.averaging(averagingRounds);
                }
            } finally {
                FileSystemUtils.deleteRecursively(folder);
            }
        }
        return 0;
    }
}
