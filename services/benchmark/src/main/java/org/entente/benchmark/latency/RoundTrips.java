package org.entente.benchmark.latency;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.rig.Rig;
import org.entente.federation.spec.SessionSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "round-trips",
        description = "Measure how many network round trips a round of auto costs on a complete graph.")
final class RoundTrips implements Benchmark, Callable<Integer> {
    private static final int WARM_UP = 3;

    @Option(names = "--millis", description = "The round trip that is added. Default: ${DEFAULT-VALUE}.")
    int millis = 50;

    @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
    int runs = 5;

    /** In milliseconds. The mean includes the rounds that also sum a matrix. */
    private record Cost(double median, double mean) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Rig rig = Rig.inThisJvm(Heart.SITES, Rig.Links.PROXIED)) {
            SessionSpec spec = Heart.uploadTo(rig).with("topology", Map.of("type", "complete"));
            for (int run = 0; run < WARM_UP; run++) {
                rig.train(spec);
            }
            Cost near = measure(rig, spec);
            rig.roundTrip(Duration.ofMillis(millis));
            Cost far = measure(rig, spec);
            report("median", near.median, far.median);
            report("mean", near.mean, far.mean);
        }
        return 0;
    }

    private Cost measure(Rig rig, SessionSpec spec) throws InterruptedException {
        List<Long> lengths = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            String session = rig.train(spec).path("id").asString();
            List<Instant> ends = rig.clients()
                    .get(0)
                    .get("/sessions/" + session + "/rounds?pageSize=1000")
                    .path("items")
                    .valueStream()
                    .map(round -> Instant.parse(round.path("time").asString()))
                    .toList();
            for (int round = 1; round < ends.size(); round++) {
                lengths.add(
                        Duration.between(ends.get(round - 1), ends.get(round)).toMillis());
            }
        }
        return new Cost(
                Heart.median(lengths.stream().mapToDouble(Long::doubleValue)),
                lengths.stream().mapToLong(Long::longValue).average().orElseThrow());
    }

    private void report(String which, double near, double far) {
        System.out.printf(
                Locale.ROOT,
                "The %s round: %.1f ms on loopback, %.1f ms with %d ms added, so %.2f round trips.%n",
                which,
                near,
                far,
                millis,
                (far - near) / millis);
    }
}
