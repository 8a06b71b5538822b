package org.entente.benchmark.endurance;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.entente.benchmark.rig.FaultProxy;
import org.entente.benchmark.rig.Rig;
import org.entente.benchmark.rig.SiteProcess;
import org.entente.participant.demo.OperatorClient;
import tools.jackson.databind.JsonNode;

/** Breaks a rig of proxied processes in the middle of its sessions, each of which must still reach the optimum. */
final class Ordeal {
    /** A quick start matters more here than the speed of hot code. */
    static final List<String> JVM = List.of("-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    /** Stretches the rounds, so that faults fall among them and not only in the agreement before. */
    private static final Duration ROUND_TRIP = Duration.ofMillis(30);

    private static final double ALL_AT_ONCE = 0.15;

    private final Rig rig;
    private final Trial trial;
    private final Random random;
    private final Map<String, Duration> undisturbed = new HashMap<>();

    /** The distance is the model's from the optimum, relative to it. */
    record Outcome(String algorithm, String fault, int round, double distance) {
        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT, "%-9s %s after round %d: %.1e from the optimum", algorithm, fault, round, distance);
        }
    }

    @FunctionalInterface
    private interface Blow {
        void strike() throws IOException, InterruptedException;
    }

    Ordeal(Rig rig, long seed) {
        this.rig = rig;
        this.trial = new Trial(rig);
        this.random = new Random(seed);
        rig.roundTrip(ROUND_TRIP);
    }

    static Rig rig(int sites) throws IOException, InterruptedException {
        return Rig.ofProcesses(sites, Rig.Links.PROXIED, JVM);
    }

    /** Kills one member, or now and then all, and starts them again. */
    Outcome crash(String algorithm) throws IOException, InterruptedException {
        int victim = random.nextInt(rig.names().size());
        return random.nextDouble() < ALL_AT_ONCE
                ? crashAll(algorithm)
                : crash(
                        algorithm,
                        rig.names().get(victim),
                        List.of(rig.processes().get(victim)));
    }

    Outcome crashAll(String algorithm) throws IOException, InterruptedException {
        return crash(algorithm, "all", rig.processes());
    }

    /** Stops one member with SIGTERM, and starts it again. */
    Outcome restart(String algorithm) throws IOException, InterruptedException {
        SiteProcess site = rig.processes().get(0);
        return suffer(algorithm, "SIGTERM", () -> {
            System.out.println("The process had gone " + site.terminate().toMillis() + " ms after SIGTERM.");
            site.startAgain();
            site.awaitReady();
        });
    }

    /** Breaks every link, since a single broken port is just dialled around, once the rounds have begun. */
    Outcome outage(String algorithm, FaultProxy.Fault fault, Duration length) throws InterruptedException {
        while (true) {
            String session = rig.propose(0, trial.spec(algorithm));
            JsonNode before;
            do {
                Thread.sleep(ROUND_TRIP.toMillis() / 3);
                before = rig.clients().get(0).get("/sessions/" + session);
            } while (before.path("round").asInt() == 0 && !OperatorClient.hasEnded(before));
            if (!OperatorClient.hasEnded(before)) {
                rig.proxies().forEach(proxy -> proxy.fault(fault));
                Thread.sleep(length.toMillis());
                rig.proxies().forEach(proxy -> proxy.fault(FaultProxy.Fault.NONE));
                String what = fault + " for " + length.toSeconds() + " s";
                return new Outcome(algorithm, what, before.path("round").asInt(), trial.judge(session));
            }
            trial.judge(session);
        }
    }

    private Outcome crash(String algorithm, String who, List<SiteProcess> victims)
            throws IOException, InterruptedException {
        return suffer(algorithm, "kill -9 of " + who, () -> {
            victims.forEach(SiteProcess::kill);
            for (SiteProcess victim : victims) {
                victim.startAgain();
            }
            for (SiteProcess victim : victims) {
                victim.awaitReady();
            }
        });
    }

    /** A moment that comes only after the session's end proves nothing, and another is drawn. */
    private Outcome suffer(String algorithm, String fault, Blow blow) throws IOException, InterruptedException {
        while (true) {
            long moment = (long) (random.nextDouble() * lengthOf(algorithm).toMillis());
            String session = rig.propose(0, trial.spec(algorithm));
            Thread.sleep(moment);
            JsonNode before = rig.clients().get(0).get("/sessions/" + session);
            if (!OperatorClient.hasEnded(before)) {
                blow.strike();
                return new Outcome(algorithm, fault, before.path("round").asInt(), trial.judge(session));
            }
            trial.judge(session);
            undisturbed.put(algorithm, Duration.ofMillis(moment));
        }
    }

    /** Timed on the second run, since the first warms the processes up. */
    private Duration lengthOf(String algorithm) throws InterruptedException {
        if (!undisturbed.containsKey(algorithm)) {
            rig.train(trial.spec(algorithm));
            Instant began = Instant.now();
            rig.train(trial.spec(algorithm));
            undisturbed.put(algorithm, Duration.between(began, Instant.now()));
        }
        return undisturbed.get(algorithm);
    }
}
