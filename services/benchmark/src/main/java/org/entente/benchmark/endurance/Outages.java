package org.entente.benchmark.endurance;

import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.concurrent.Callable;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.rig.FaultProxy;
import org.entente.benchmark.rig.Rig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "outages", description = "Stall, reset and answer 502 on every link in the middle of a session.")
final class Outages implements Benchmark, Callable<Integer> {
    @Option(names = "--seconds", description = "The length of each outage. Default: ${DEFAULT-VALUE}.")
    int seconds = 60;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Rig rig = Ordeal.rig(3)) {
            var ordeal = new Ordeal(rig, 1);
            for (FaultProxy.Fault fault : EnumSet.complementOf(EnumSet.of(FaultProxy.Fault.NONE))) {
                System.out.println(ordeal.outage("auto", fault, Duration.ofSeconds(seconds)));
            }
        }
        return 0;
    }
}
