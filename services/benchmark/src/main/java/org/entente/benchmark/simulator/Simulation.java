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
    private final Faults faults;
    private final BiFunction<Node, Seat, Flow<byte[]>> work;
    private final Timeline timeline = new Timeline();
    private final Network network;
    private final MaskWatch masks = new MaskWatch();
    private int crashes;

    /** A network that delays and reorders, and has no other fault. */
    Simulation(Terms terms, long seed, BiFunction<Node, Seat, Flow<byte[]>> work) {
        this(terms, new Random(seed), Faults.none(new Random(seed)), work);
    }

    Simulation(Terms terms, Random random, Faults faults, BiFunction<Node, Seat, Flow<byte[]>> work) {
        this.terms = terms;
        this.random = random;
        this.faults = faults;
        this.work = work;
        this.network = new Network(timeline, faults);
        terms.members().forEach(name -> network.add(new Node(name, this, random.nextLong())));
    }

    List<Node> nodes() {
        return network.nodes();
    }

    /** Runs until nothing more is due, which a session that hangs never reaches. */
    void run() {
        if (!runFor(LONGEST)) {
            throw new AssertionError("The session never came to rest: "
                    + nodes().stream().map(Node::status).toList());
        }
    }

    /** The first member proposes. Says whether everything came to rest. */
    boolean runFor(Duration limit) {
        nodes().forEach(Node::start);
        nodes().forEach(this::operate);
        return timeline.runUntil(limit.toMillis());
    }

    /** An operator repeats a request that a crash left unanswered. */
    private void operate(Node node) {
        Status status = node.status();
        if (status == null && node.name().equals(terms.members().get(0))) {
            node.raise(new Event.Propose(terms));
        } else if (status != null && status.epoch() == 0) {
            node.raise(new Event.Approve());
        }
        status = node.status();
        if (status == null || (status.epoch() == 0 && !status.state().ended())) {
            timeline.after(random.nextInt(OPERATOR_PAUSE), () -> operate(node));
        }
    }

    boolean crashes(Node node, Effect effect) {
        if (!faults.crashesAround(effect)) {
            return false;
        }
        crashes++;
        (faults.takesAllDown() ? nodes() : List.of(node)).forEach(victim -> victim.crash(faults.outage()));
        return true;
    }

    int crashes() {
        return crashes;
    }

    Timeline timeline() {
        return timeline;
    }

    Network network() {
        return network;
    }

    Faults faults() {
        return faults;
    }

    MaskWatch masks() {
        return masks;
    }

    BiFunction<Node, Seat, Flow<byte[]>> work() {
        return work;
    }
}
