package org.entente.benchmark.simulator;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.entente.benchmark.RegressionSample;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.protocol.Status;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.table.Table;

/** A summary session through crashes and lost frames, which must leave every member with the undisturbed table. */
final class SummaryScenario {
    private SummaryScenario() {}

    static SeedVerdict run(long seed) {
        var random = new Random(new SplittableRandom(seed).nextLong());
        List<String> members = IntStream.rangeClosed(1, 2 + random.nextInt(3))
                .mapToObj(number -> "site-" + number)
                .toList();
        List<Table> tables = members.stream()
                .map(member ->
                        LabelledPoints.draw(30 + random.nextInt(30), random).table())
                .toList();
        SessionSpec spec =
                SessionSpec.of("points", members).with("analysis", "summary").with("label", "y");
        Function<Seat, Flow<byte[]>> summary = seat -> RegressionSample.run(spec, seat, tables.get(seat.self()));
        byte[] undisturbed =
                new Lockstep(Graph.complete(members.size()), 0).run(summary).get(0);
        var simulation =
                new Simulation(spec.terms(), random, FaultInjector.draw(random), (site, seat) -> summary.apply(seat));

        simulation.run();

        for (SimulatedSite site : simulation.sites()) {
            Collection<byte[]> published = site.published().values();
            if (Objects.requireNonNull(site.status()).state() != Status.State.SUCCEEDED
                    || published.isEmpty()
                    || !published.stream().allMatch(table -> Arrays.equals(table, undisturbed))) {
                throw new AssertionError("With --analysis summary, seed " + seed + " leaves " + site.name()
                        + " without the undisturbed table: " + site.status());
            }
        }
        return SeedVerdict.counted(simulation);
    }
}
