package org.entente.benchmark.simulator;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.entente.benchmark.RegressionSample;
import org.entente.federation.algorithm.Description;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.plan.Plan;
import org.entente.federation.plan.Trained;
import org.entente.federation.protocol.Event;
import org.entente.federation.spec.Parameter;
import org.entente.federation.spec.SessionSpec;

/** A federation, its releases, a spec and the outages that it meets, all drawn from one seed. */
final class RandomScenario {
    private static final int TROUBLE_BEGINS_WITHIN = 3000;
    private static final int SLOW_METHODS_ROUNDS = 120;
    private static final int REGRESSION_ROWS = 50;
    private static final int REGRESSION_FEATURES = 2;

    private final Random random;
    private final SessionSpec spec;
    private final Map<String, LabelledPoints> rows = new HashMap<>();
    private final Map<String, String> regressionFiles = new HashMap<>();
    private final Simulation simulation;
    private boolean cancelled;

    RandomScenario(long seed, String analysis) {
        // Neighbouring seeds would begin with nearly the same draw.
        random = new Random(new SplittableRandom(seed).nextLong());
        List<String> members = IntStream.range(0, 2 + random.nextInt(5))
                .mapToObj(number -> "site-" + number)
                .toList();
        members.forEach(member -> rows.put(member, LabelledPoints.draw(12 + random.nextInt(12), random)));
        boolean svm = analysis.equals("svm");
        if (!svm) {
            members.forEach(member ->
                    regressionFiles.put(member, RegressionSample.csv(REGRESSION_ROWS, REGRESSION_FEATURES, random)));
        }
        SessionSpec plain = SessionSpec.of("points", members);
        spec = drawTerms(svm ? drawSvm(plain) : RegressionSample.spec(plain, analysis, REGRESSION_FEATURES));
        simulation = new Simulation(spec.terms(), random, FaultInjector.draw(random), this::work);
        if (spec.topology() == null && random.nextInt(3) == 0) {
            int listener = random.nextInt(members.size());
            simulation.sites().stream()
                    .filter(site -> !site.name().equals(members.get(listener)) && random.nextBoolean())
                    .forEach(SimulatedSite::dialOutOnly);
        }
        drawTrouble();
        // Release 1 has no regressions.
        if (svm) {
            drawReleases();
        }
    }

    private Flow<byte[]> work(SimulatedSite site, Seat seat) {
        return regressionFiles.isEmpty()
                ? Plan.run(spec, seat, new MemorySite(rowsOf(site.name()).table()))
                        .map(Trained::toBytes)
                : RegressionSample.run(spec, seat, RegressionSample.table(regressionFileOf(site.name())));
    }

    String regressionFileOf(String member) {
        return Objects.requireNonNull(regressionFiles.get(member));
    }

    SessionSpec spec() {
        return spec;
    }

    Simulation simulation() {
        return simulation;
    }

    boolean cancelled() {
        return cancelled;
    }

    LabelledPoints rowsOf(String member) {
        return Objects.requireNonNull(rows.get(member));
    }

    private SessionSpec drawSvm(SessionSpec plain) {
        List<Description> methods = Algorithms.descriptions();
        Description method = random.nextBoolean() ? Algorithms.named("auto").describe() : pick(methods);
        SessionSpec drawn = plain.with("label", "y")
                .with("scaling", "none")
                .with("algorithm", method.name())
                .with("online", method.online() && random.nextInt(6) == 0);
        if (!method.name().equals("auto")) {
            drawn = drawn.with("maxRounds", SLOW_METHODS_ROUNDS);
        }
        if (!method.parameters().contains(Parameter.C)) {
            drawn = drawn.with("lossBudget", 12.0 * plain.members().size());
        }
        return drawn;
    }

    private SessionSpec drawTerms(SessionSpec given) {
        SessionSpec drawn = given;
        if (random.nextBoolean()) {
            drawn = drawn.with("topology", Map.of("type", pick(List.of("complete", "ring", "line", "star"))));
        }
        if (random.nextInt(3) == 0) {
            drawn = drawn.with("onMemberLoss", "continue").with("waitLimit", Duration.ofSeconds(1 + random.nextInt(8)));
        }
        return drawn;
    }

    private void drawTrouble() {
        List<SimulatedSite> sites = simulation.sites();
        for (int left = random.nextInt(4); left > 0; left--) {
            SimulatedSite one = pick(sites);
            SimulatedSite other = pick(sites);
            long outage = simulation.faults().outage();
            switch (random.nextInt(4)) {
                case 0 -> sometime(() -> cut(one, List.of(other), outage, false));
                case 1 -> sometime(() -> cut(one, List.of(other), outage, true));
                case 2 -> sometime(() -> cut(one, sites, outage, true));
                default ->
                    sometime(() -> {
                        one.raise(new Event.Hold(true));
                        one.later(outage, () -> one.raise(new Event.Hold(false)));
                    });
            }
        }
        if (spec.online()) {
            SimulatedSite site = pick(sites);
            sometime(() -> {
                rows.put(
                        site.name(), LabelledPoints.join(List.of(rowsOf(site.name()), LabelledPoints.draw(3, random))));
                site.changeRows();
            });
        }
        if (random.nextInt(12) == 0) {
            cancelled = true;
            SimulatedSite site = pick(sites);
            sometime(
                    () -> site.raise(new Event.Stop(new SessionFailure(SessionFailure.Cause.CANCELLED, "Cancelled."))));
        }
    }

    /** Half of the federations have members of release 1. Most of those upgrade, before or after they approve. */
    private void drawReleases() {
        if (random.nextBoolean()) {
            return;
        }
        for (SimulatedSite site : simulation.sites()) {
            if (random.nextBoolean()) {
                site.speakFirstVersionOnly();
                if (random.nextInt(4) > 0) {
                    sometime(() -> site.upgrade(simulation.faults().outage()));
                }
            }
        }
    }

    private void cut(SimulatedSite one, List<SimulatedSite> others, long outage, boolean bothWays) {
        for (SimulatedSite other : others) {
            simulation.network().partition(one.name(), other.name(), outage);
            if (bothWays) {
                simulation.network().partition(other.name(), one.name(), outage);
            }
        }
    }

    private void sometime(Runnable trouble) {
        simulation.clock().after(random.nextInt(TROUBLE_BEGINS_WITHIN), trouble);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
