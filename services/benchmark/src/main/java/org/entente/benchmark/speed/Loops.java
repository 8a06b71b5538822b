package org.entente.benchmark.speed;

import java.util.concurrent.Callable;
import org.entente.benchmark.Benchmark;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "loops", description = "Time the inner loops with JMH, on the vector path and then the scalar one.")
final class Loops implements Benchmark, Callable<Integer> {

    @Parameters(arity = "0..1", description = "How the loops' names begin. Default: all.")
    String only = "";

    @Override
    public Integer call() throws RunnerException {
        run("--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC");
        run("-XX:+UseParallelGC");
        return 0;
    }

    private void run(String... flags) throws RunnerException {
        String loops = InnerLoops.class.getName() + "." + only;
        new Runner(new OptionsBuilder().include(loops).forks(1).jvmArgs(flags).build()).run();
    }
}
