package org.entente.benchmark.fuzz;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Checkpoint;
import org.entente.federation.protocol.Effect;
import org.entente.federation.protocol.Event;
import org.entente.federation.protocol.Host;
import org.entente.federation.protocol.Link;
import org.entente.federation.protocol.Notary;
import org.entente.federation.protocol.Proposal;
import org.entente.federation.protocol.Session;
import org.entente.federation.protocol.Terms;
import org.entente.federation.topology.TopologySpec;

/**
 * A member's side of the protocol, at a site that approves everything and believes every signature. That lets an input
 * reach what only a trusted peer could. Its work is one step of each kind.
 */
final class TrustingSite implements Host, Notary {
    static final UUID SESSION = new UUID(0, 1);

    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    /** What it has sent, to whomever. */
    final List<Frame> sent = new ArrayList<>();

    final List<byte[]> stored = new ArrayList<>();

    private final String name;
    private final Session session;
    private final SecureRandom random = Inputs.repeatableRandom();
    private Instant now = START;

    TrustingSite(String name) {
        this.name = name;
        this.session = new Session(SESSION, this);
    }

    /** The members a and b, after a whole session that b proposed. */
    static List<TrustingSite> afterASession() {
        var a = new TrustingSite("a");
        var b = new TrustingSite("b");
        var edge = new TopologySpec(TopologySpec.Shape.CUSTOM, List.of(List.of("a", "b")), null);
        b.raise(new Event.Propose(new Terms("{}", List.of("a", "b"), edge, true, Duration.ofSeconds(5), false)));
        for (int toA = 0, toB = 0; toA < b.sent.size() || toB < a.sent.size(); ) {
            if (toA < b.sent.size()) {
                a.receive(b.sent.get(toA++));
            } else {
                b.receive(a.sent.get(toB++));
            }
        }
        return List.of(a, b);
    }

    void receive(Frame frame) {
        raise(new Event.Receive(frame));
        raise(new Event.Approve());
    }

    /** Lets time pass, so that the member acts on what it has been told of links and limits. */
    void waitAWhile() {
        for (int tick = 0; tick < 3; tick++) {
            now = now.plusSeconds(30);
            raise(new Event.Tick());
        }
    }

    void raise(Event event) {
        boolean computes = false;
        for (Effect effect : session.handle(event, now)) {
            computes |= effect instanceof Effect.Compute;
            if (effect instanceof Effect.Send send) {
                sent.add(send.frame());
            } else if (effect instanceof Effect.Persist persist) {
                stored.add(persist.stored());
            } else if (effect instanceof Effect.Fault fault) {
                throw new AssertionError("The session met a defect", fault.cause());
            }
        }
        session.status();
        if (computes) {
            raise(new Event.Compute());
        }
    }

    @Override
    public Flow<byte[]> start(Proposal proposal, Seat seat) {
        List<Integer> neighbours = seat.topology().union().neighbours(seat.self());
        Map<Integer, double[]> vectors =
                neighbours.stream().collect(Collectors.toMap(member -> member, member -> new double[] {1}));
        return Flow.gather(Topic.SCHEMA, new byte[] {1, 2})
                .then(shown -> new Flow.Sum<>(
                        Topic.TRAINING, List.of(new Term(Precision.COUNT, new double[] {1})), Flow::done))
                .then(totals -> Flow.exchange(vectors, Set.copyOf(neighbours), 1))
                .map(arrived -> new byte[] {3});
    }

    @Override
    public Notary notary() {
        return this;
    }

    @Override
    public SecureRandom random() {
        return random;
    }

    @Override
    public boolean listens() {
        return true;
    }

    @Override
    public Link link(String peer) {
        return Link.UP;
    }

    @Override
    public int minMembers() {
        return 1;
    }

    @Override
    public long rowsVersion() {
        return 0;
    }

    @Override
    public List<Checkpoint> checkpoints() {
        return List.of(new Checkpoint(1, 2, 3, 4));
    }

    @Override
    public byte[] load(Checkpoint checkpoint) {
        return new Snapshot(1, List.of()).toBytes();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean trusts(String member) {
        return true;
    }

    @Override
    public byte[] sign(byte[] content) {
        return new byte[0];
    }

    @Override
    public boolean verify(String member, byte[] content, byte[] signature) {
        return true;
    }
}
