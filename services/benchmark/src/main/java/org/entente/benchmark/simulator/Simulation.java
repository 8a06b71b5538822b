package org.entente.benchmark.simulator;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.BiFunction;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.protocol.Effect;
import org.entente.federation.protocol.Event;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Terms;

/** One session among simulated participants, whose operators approve it. A seed replays it exactly. */
final class Simulation {
    static final UUID SESSION = new UUID(0, 1);

    private static final Duration LONGEST = Duration.ofMinutes(50);
    private static final int OPERATOR_PAUSE = 300;

    private final Terms terms;
    private final Random random;
    private final FaultInjector faults;
    private final BiFunction<SimulatedSite, Seat, Flow<byte[]>> work;
    private final SimulatedClock clock = new SimulatedClock();
    private final SimulatedNetwork network;
    private final MaskReuseDetector masks = new MaskReuseDetector();
    private int crashes;

    /** A network that delays and reorders, and has no other fault. */
    Simulation(Terms terms, long seed, BiFunction<SimulatedSite, Seat, Flow<byte[]>> work) {
        this(terms, new Random(seed), FaultInjector.none(new Random(seed)), work);
    }

    Simulation(Terms terms, Random random, FaultInjector faults, BiFunction<SimulatedSite, Seat, Flow<byte[]>> work) {
        this.terms = terms;
        this.random = random;
        this.faults = faults;
        this.work = work;
        this.network = new SimulatedNetwork(clock, faults);
        terms.members().forEach(name -> network.add(new SimulatedSite(name, this, random.nextLong())));
    }

    List<SimulatedSite> sites() {
        return network.sites();
    }

    /** Runs until nothing more is due, which a session that hangs never reaches. */
    void run() {
        if (!runFor(LONGEST)) {
            throw new AssertionError("The session never came to rest: "
                    + sites().stream().map(SimulatedSite::status).toList());
        }
    }

    /** The first member proposes. Says whether everything came to rest. */
    boolean runFor(Duration limit) {
        sites().forEach(SimulatedSite::start);
        sites().forEach(this::operate);
        return clock.runUntil(limit.toMillis());
    }

    /** An operator repeats a request that a crash left unanswered. */
    private void operate(SimulatedSite site) {
        Status status = site.status();
        if (status == null && site.name().equals(terms.members().get(0))) {
            site.raise(new Event.Propose(terms));
        } else if (status != null && status.epoch() == 0) {
            site.raise(new Event.Approve());
        }
        status = site.status();
        if (status == null || (status.epoch() == 0 && !status.state().ended())) {
            clock.after(random.nextInt(OPERATOR_PAUSE), () -> operate(site));
        }
    }

    boolean crashes(SimulatedSite site, Effect effect) {
        if (!faults.crashesAround(effect)) {
            return false;
        }
        crashes++;
        (faults.takesAllDown() ? sites() : List.of(site)).forEach(victim -> victim.crash(faults.outage()));
        return true;
    }

    int crashes() {
        return crashes;
    }

    SimulatedClock clock() {
        return clock;
    }

    SimulatedNetwork network() {
        return network;
    }

    FaultInjector faults() {
        return faults;
    }

    MaskReuseDetector masks() {
        return masks;
    }

    BiFunction<SimulatedSite, Seat, Flow<byte[]>> work() {
        return work;
    }
}
