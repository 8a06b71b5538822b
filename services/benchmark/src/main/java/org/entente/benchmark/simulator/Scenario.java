package org.entente.benchmark.simulator;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.Description;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.plan.Plan;
import org.entente.federation.plan.Trained;
import org.entente.federation.protocol.Event;
import org.entente.federation.spec.Parameter;
import org.entente.federation.spec.SessionSpec;

/** A federation, a spec and a run of bad luck, all drawn from one seed. */
final class Scenario {
    private static final int TROUBLE_BEGINS_WITHIN = 3000;
    private static final int SLOW_METHODS_ROUNDS = 120;

    private final Random random;
    private final SessionSpec spec;
    private final Map<String, Sample> rows = new HashMap<>();
    private final Simulation simulation;
    private boolean cancelled;

    Scenario(long seed) {
        // Neighbouring seeds would begin with nearly the same draw.
        random = new Random(new SplittableRandom(seed).nextLong());
        List<String> members = IntStream.range(0, 2 + random.nextInt(5))
                .mapToObj(number -> "site-" + number)
                .toList();
        members.forEach(member -> rows.put(member, Sample.draw(12 + random.nextInt(12), random)));
        spec = drawSpec(members);
        simulation = new Simulation(
                spec.terms(),
                random,
                Faults.draw(random),
                (node, seat) -> Plan.run(
                                spec, seat, new MemorySite(rowsOf(node.name()).table()))
                        .map(Trained::toBytes));
        if (spec.topology() == null && random.nextInt(3) == 0) {
            int listener = random.nextInt(members.size());
            simulation.nodes().stream()
                    .filter(node -> !node.name().equals(members.get(listener)) && random.nextBoolean())
                    .forEach(Node::dialOutOnly);
        }
        drawTrouble();
        drawReleases();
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

    Sample rowsOf(String member) {
        return Objects.requireNonNull(rows.get(member));
    }

    private SessionSpec drawSpec(List<String> members) {
        List<Description> methods = Algorithms.descriptions();
        Description method = random.nextBoolean() ? Algorithms.named("auto").describe() : pick(methods);
        SessionSpec drawn = SessionSpec.of("points", members)
                .with("label", "y")
                .with("scaling", "none")
                .with("algorithm", method.name())
                .with("online", method.online() && random.nextInt(6) == 0);
        if (!method.name().equals("auto")) {
            drawn = drawn.with("maxRounds", SLOW_METHODS_ROUNDS);
        }
        if (!method.parameters().contains(Parameter.C)) {
            drawn = drawn.with("lossBudget", 12.0 * members.size());
        }
        if (random.nextBoolean()) {
            drawn = drawn.with("topology", Map.of("type", pick(List.of("complete", "ring", "line", "star"))));
        }
        if (random.nextInt(3) == 0) {
            drawn = drawn.with("onMemberLoss", "continue").with("waitLimit", Duration.ofSeconds(1 + random.nextInt(8)));
        }
        return drawn;
    }

    private void drawTrouble() {
        List<Node> nodes = simulation.nodes();
        for (int left = random.nextInt(4); left > 0; left--) {
            Node one = pick(nodes);
            Node other = pick(nodes);
            long outage = simulation.faults().outage();
            switch (random.nextInt(4)) {
                case 0 -> sometime(() -> cut(one, List.of(other), outage, false));
                case 1 -> sometime(() -> cut(one, List.of(other), outage, true));
                case 2 -> sometime(() -> cut(one, nodes, outage, true));
                default ->
                    sometime(() -> {
                        one.raise(new Event.Hold(true));
                        one.later(outage, () -> one.raise(new Event.Hold(false)));
                    });
            }
        }
        if (spec.online()) {
            Node node = pick(nodes);
            sometime(() -> {
                rows.put(node.name(), Sample.join(List.of(rowsOf(node.name()), Sample.draw(3, random))));
                node.changeRows();
            });
        }
        if (random.nextInt(12) == 0) {
            cancelled = true;
            Node node = pick(nodes);
            sometime(
                    () -> node.raise(new Event.Stop(new SessionFailure(SessionFailure.Cause.CANCELLED, "Cancelled."))));
        }
    }

    /** Half of the federations have members of release 1. Most of those upgrade, before or after they approve. */
    private void drawReleases() {
        if (random.nextBoolean()) {
            return;
        }
        for (Node node : simulation.nodes()) {
            if (random.nextBoolean()) {
                node.speakFirstVersionOnly();
                if (random.nextInt(4) > 0) {
                    sometime(() -> node.upgrade(simulation.faults().outage()));
                }
            }
        }
    }

    private void cut(Node one, List<Node> others, long outage, boolean bothWays) {
        for (Node other : others) {
            simulation.network().partition(one.name(), other.name(), outage);
            if (bothWays) {
                simulation.network().partition(other.name(), one.name(), outage);
            }
        }
    }

    private void sometime(Runnable trouble) {
        simulation.timeline().after(random.nextInt(TROUBLE_BEGINS_WITHIN), trouble);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
