package org.entente.benchmark.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.Seat;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Checkpoint;
import org.entente.federation.protocol.Effect;
import org.entente.federation.protocol.Event;
import org.entente.federation.protocol.Host;
import org.entente.federation.protocol.Link;
import org.entente.federation.protocol.Notary;
import org.entente.federation.protocol.Proposal;
import org.entente.federation.protocol.Session;
import org.entente.federation.protocol.Status;
import org.jspecify.annotations.Nullable;

/** A simulated participant: a process that can die between any two effects, and a disk that outlives it. */
final class SimulatedSite implements Host, Notary {
    private static final int KEPT_CHECKPOINTS = 3;

    private final String name;
    private final Simulation simulation;
    private final SecureRandom random;
    private final Map<Checkpoint, byte[]> checkpoints = new LinkedHashMap<>();
    private final TreeMap<Integer, byte[]> published = new TreeMap<>();

    private final List<String> distrusted = new ArrayList<>();
    private boolean listens = true;
    private final Set<Integer> computedIn = new TreeSet<>();
    private int newestProtocol = ProtocolVersion.NEWEST;
    private int newestAtFirstJoin;
    private int minMembers;
    private long rowsVersion;
    private byte @Nullable [] stored;
    private @Nullable Session session;
    private int life;
    private int abandonedBefore;

    SimulatedSite(String name, Simulation simulation, long seed) {
        this.name = name;
        this.simulation = simulation;
        try {
            // Seeded before its first use, this generator repeats itself, and so does a run.
            this.random = SecureRandom.getInstance("SHA1PRNG");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        random.setSeed(seed);
    }

    @Nullable
    Status status() {
        return session == null ? null : session.status();
    }

    /** The agreed results, by epoch. */
    NavigableMap<Integer, byte[]> published() {
        return published;
    }

    void dialOutOnly() {
        listens = false;
    }

    void demandMembers(int fewest) {
        minMembers = fewest;
    }

    void speakFirstVersionOnly() {
        newestProtocol = ProtocolVersion.FIRST;
    }

    /** Stops the process, and after the outage starts today's release on the same disk. */
    void upgrade(long outage) {
        crash(outage);
        newestProtocol = ProtocolVersion.NEWEST;
    }

    /** The newest protocol version that this site spoke when it approved, or 0 if it never did. */
    int newestAtFirstJoin() {
        return newestAtFirstJoin;
    }

    /** Every protocol version in which a flow has started here. */
    Set<Integer> computedIn() {
        return computedIn;
    }

    void distrust(String member) {
        distrusted.add(member);
    }

    void changeRows() {
        rowsVersion++;
        raise(new Event.RowsChanged());
    }

    boolean running() {
        return session != null;
    }

    boolean hasStored() {
        return stored != null;
    }

    boolean abandoned(Frame frame) {
        return frame.key().kind().stepped() && frame.key().epoch() < abandonedBefore;
    }

    void start() {
        session = new Session(Simulation.SESSION, this);
        if (stored != null) {
            raise(new Event.Restore(stored));
        }
        simulation.network().restarted(this);
    }

    void crash(long outage) {
        if (session == null) {
            return;
        }
        session = null;
        life++;
        simulation.network().crashed(this);
        if (!checkpoints.isEmpty() && simulation.faults().truncatesCheckpoint()) {
            checkpoints.remove(checkpoints().get(checkpoints.size() - 1));
        }
        simulation.clock().after(outage, this::start);
    }

    /** Runs an action unless the process dies first. */
    void later(long millis, Runnable action) {
        int born = life;
        simulation.clock().after(millis, () -> {
            if (life == born) {
                action.run();
            }
        });
    }

    void raise(Event event) {
        if (session == null) {
            return;
        }
        for (Effect effect : session.handle(event, simulation.clock().now())) {
            if (simulation.crashes(this, effect)) {
                return;
            }
            carryOut(effect);
            if (simulation.crashes(this, effect)) {
                return;
            }
        }
    }

    private void carryOut(Effect effect) {
        if (effect instanceof Effect.Persist persist) {
            stored = persist.stored();
            if (newestAtFirstJoin == 0 && Objects.requireNonNull(status()).epoch() > 0) {
                newestAtFirstJoin = newestProtocol;
            }
        } else if (effect instanceof Effect.Send send) {
            simulation.masks().sent(send.frame());
            simulation.network().send(name, send.peer(), send.frame());
        } else if (effect instanceof Effect.Abandon abandon) {
            abandonedBefore = abandon.beforeEpoch();
        } else if (effect instanceof Effect.Compute) {
            later(1, () -> raise(new Event.Compute()));
        } else if (effect instanceof Effect.Wake wake) {
            later(Duration.between(simulation.clock().now(), wake.at()).toMillis(), () -> raise(new Event.Tick()));
        } else if (effect instanceof Effect.Save save) {
            checkpoints.put(save.checkpoint(), save.state());
            if (checkpoints.size() > KEPT_CHECKPOINTS) {
                checkpoints.remove(checkpoints().get(0));
            }
        } else if (effect instanceof Effect.Publish publish) {
            published.put(publish.epoch(), publish.result());
        } else if (effect instanceof Effect.Fault fault) {
            throw new AssertionError(name + " met a defect", fault.cause());
        } else if (effect instanceof Effect.Refuse refuse
                && !refuse.what().contains("epoch, ")
                && distrusted.isEmpty()) {
            throw new AssertionError(name + " refused an honest peer: " + refuse);
        }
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
        return listens;
    }

    @Override
    public Link link(String peer) {
        return simulation.network().link(name, peer);
    }

    @Override
    public int minMembers() {
        return minMembers;
    }

    @Override
    public int newestProtocol() {
        return newestProtocol;
    }

    @Override
    public long rowsVersion() {
        return rowsVersion;
    }

    @Override
    public List<Checkpoint> checkpoints() {
        return List.copyOf(checkpoints.keySet());
    }

    @Override
    public byte[] load(Checkpoint checkpoint) {
        return Objects.requireNonNull(checkpoints.get(checkpoint));
    }

    @Override
    public Flow<byte[]> start(Proposal proposal, Seat seat) {
        computedIn.add(seat.protocol());
        return MaskReuseDetector.tap(simulation.work().apply(this, seat));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean trusts(String member) {
        return !distrusted.contains(member);
    }

    /** Nobody forges here, so a checksum stands in for a signature, at a thousandth of its cost. */
    @Override
    public byte[] sign(byte[] content) {
        return checksum(name, content);
    }

    @Override
    public boolean verify(String member, byte[] content, byte[] signature) {
        return trusts(member) && Arrays.equals(signature, checksum(member, content));
    }

    private static byte[] checksum(String author, byte[] content) {
        return ByteBuffer.allocate(Integer.BYTES * 2)
                .putInt(Arrays.hashCode(author.getBytes(UTF_8)))
                .putInt(Arrays.hashCode(content))
                .array();
    }
}
