package org.entente.benchmark.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.entente.federation.protocol.Status;
import org.junit.jupiter.api.Test;

class SimulatedSummaryTest {
    @Test
    void crashesAndLostFramesLeaveEveryMemberWithTheUndisturbedTable() {
        List<SeedVerdict> verdicts =
                LongStream.rangeClosed(1, 15).mapToObj(SummaryScenario::run).toList();

        assertThat(verdicts).extracting(SeedVerdict::state).containsOnly(Status.State.SUCCEEDED);
        assertThat(verdicts.stream().mapToInt(SeedVerdict::crashes).sum()).isGreaterThan(10);
    }
}
