package org.entente.benchmark.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.SecureRandom;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.member.MemberSite;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.policy.Policy;
import org.entente.federation.protocol.Status;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.Test;

class SimulatedSummaryTest {
    @Test
    void crashesAndLostFramesLeaveEveryMemberWithTheUndisturbedTable() {
        int crashes = 0;
        for (int seed = 1; seed <= 15; seed++) {
            var random = new Random(new SplittableRandom(seed).nextLong());
            List<String> members = IntStream.rangeClosed(1, 2 + random.nextInt(3))
                    .mapToObj(number -> "site-" + number)
                    .toList();
            List<Table> tables = members.stream()
                    .map(member ->
                            LabelledPoints.draw(30 + random.nextInt(30), random).table())
                    .toList();
            SessionSpec spec = SessionSpec.of("points", members)
                    .with("analysis", "summary")
                    .with("label", "y");
            Function<Seat, Flow<byte[]>> summary = seat -> Analyses.run(
                    spec,
                    seat,
                    MemberSite.of(new LocalRows(tables.get(seat.self())), Policy.DEFAULT, new SecureRandom()),
                    () -> null);
            byte[] undisturbed =
                    new Lockstep(Graph.complete(members.size()), 0).run(summary).get(0);

            var simulation = new Simulation(
                    spec.terms(), random, FaultInjector.draw(random), (site, seat) -> summary.apply(seat));
            simulation.run();

            assertThat(simulation.sites()).as("seed %d", seed).allSatisfy(site -> {
                assertThat(site.status().state()).isEqualTo(Status.State.SUCCEEDED);
                assertThat(site.published().values())
                        .isNotEmpty()
                        .allSatisfy(table -> assertThat(table).isEqualTo(undisturbed));
            });
            crashes += simulation.crashes();
        }
        assertThat(crashes).isGreaterThan(10);
    }
}
