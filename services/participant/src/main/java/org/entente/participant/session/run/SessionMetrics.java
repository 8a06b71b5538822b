package org.entente.participant.session.run;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.entente.federation.flow.Progress;
import org.entente.federation.protocol.Status.State;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The meters of rounds. A session has gauges of its own only while it runs, so that the series stay bounded. */
@Component
final class SessionMetrics {
    private static final String GAP = "entente.session.gap";
    private static final String OBJECTIVE = "entente.session.objective";

    private final MeterRegistry registry;
    private final Counter rounds;
    private final Timer roundDuration;
    private final Timer solveDuration;
    private final Map<Series, Reading> readings = new ConcurrentHashMap<>();

    private record Series(String name, UUID session) {}

    private record Reading(Gauge gauge, AtomicReference<Double> value) {}

    SessionMetrics(MeterRegistry registry) {
        this.registry = registry;
        this.rounds = Counter.builder("entente.rounds")
                .description("Rounds of training that this site has finished.")
                .register(registry);
        this.roundDuration = timer("entente.round.duration", "The time from one round's end to the next.");
        this.solveDuration = timer("entente.local.solve.duration", "The time that this site computes in a round.");
    }

    void round(UUID session, Progress progress, Duration whole, Duration computing) {
        rounds.increment();
        roundDuration.record(whole);
        solveDuration.record(computing);
        set(new Series(GAP, session), "A running session's proven relative distance to the optimum.", progress.gap());
        set(new Series(OBJECTIVE, session), "A running session's pooled objective.", progress.objective());
    }

    void ended(UUID session) {
        for (String name : List.of(GAP, OBJECTIVE)) {
            Reading reading = readings.remove(new Series(name, session));
            if (reading != null) {
                registry.remove(reading.gauge);
            }
        }
    }

    void countSessions(ToLongFunction<State> count) {
        for (State state : State.values()) {
            Gauge.builder("entente.sessions", () -> count.applyAsLong(state))
                    .description("The sessions that this site has, by state.")
                    .tag("state", state.name())
                    .register(registry);
        }
    }

    private void set(Series series, String description, @Nullable Double figure) {
        if (figure != null) {
            readings.computeIfAbsent(series, first -> {
                        var value = new AtomicReference<>(figure);
                        return new Reading(
                                Gauge.builder(series.name, value::get)
                                        .description(description)
                                        .tag("session", series.session.toString())
                                        .register(registry),
                                value);
                    })
                    .value
                    .set(figure);
        }
    }

    private Timer timer(String name, String description) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(LongStream.of(1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 60_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
    }
}
