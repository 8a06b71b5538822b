package org.entente.federation.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;

/** Three sessions on a perfect network, whose frames a test can alter on their way. */
final class ThreeSites {
    static final UUID ID = new UUID(1, 1);
    static final Terms TERMS = new Terms("{}", List.of("a", "b", "c"), null, false, Duration.ofHours(1), false);

    final class Site implements Host, Notary {
        final String name;
        Session session;
        final List<Effect> effects = new ArrayList<>();
        final List<Seat> seats = new ArrayList<>();
        final Map<Checkpoint, byte[]> checkpoints = new LinkedHashMap<>();
        int leastByPolicy = ProtocolVersion.FIRST;
        int leastBySpec = ProtocolVersion.FIRST;

        /** Whether it acts as release 1, which neither writes nor reads the fields that speak of versions. */
        boolean firstRelease;

        Site(String name) {
            this.name = name;
            this.session = new Session(ID, this);
        }

        void raise(Event event) {
            for (Effect made : session.handle(firstRelease ? FirstRelease.reads(event, name) : event, Instant.EPOCH)) {
                Effect effect = firstRelease ? FirstRelease.writes(made, this) : made;
                effects.add(effect);
                if (effect instanceof Effect.Send send) {
                    due.add(() -> deliver(send));
                } else if (effect instanceof Effect.Compute) {
                    due.add(() -> raise(new Event.Compute()));
                } else if (effect instanceof Effect.Save save) {
                    checkpoints.put(save.checkpoint(), save.state());
                }
            }
        }

        /** A crash, and the event that takes up what was stored. */
        Event crash() {
            List<Effect.Persist> stored = all(Effect.Persist.class);
            session = new Session(ID, this);
            return new Event.Restore(stored.get(stored.size() - 1).stored());
        }

        <T extends Effect> List<T> all(Class<T> type) {
            return effects.stream().filter(type::isInstance).map(type::cast).toList();
        }

        @Override
        public Flow<byte[]> start(Proposal proposal, Seat seat) {
            seats.add(seat);
            seat.journal().checkpoint(new Snapshot(1, List.of(new double[] {seat.protocol()})));
            int next = (seat.self() + 1) % seat.size();
            int previous = (seat.self() + seat.size() - 1) % seat.size();
            return Flow.exchange(Map.of(next, new double[] {seat.self() + 1}), Set.of(previous), 1)
                    .then(arrived -> Flow.sum(Topic.TRAINING, arrived.get(previous)))
                    .map(total -> Arrays.toString(total).getBytes(UTF_8));
        }

        @Override
        public byte[] sign(byte[] content) {
            return seal(name, content);
        }

        @Override
        public boolean verify(String member, byte[] content, byte[] signature) {
            return Arrays.equals(signature, seal(member, content));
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
        public Notary notary() {
            return this;
        }

        /** The same key in every run, so that recorded frames fit. */
        @Override
        public SecureRandom random() {
            return new SecureRandom() {
                @Override
                public void nextBytes(byte[] bytes) {
                    Arrays.fill(bytes, (byte) name.charAt(0));
                }
            };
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
            return 0;
        }

        @Override
        public long rowsVersion() {
            return 0;
        }

        @Override
        public List<Checkpoint> checkpoints() {
            return List.copyOf(checkpoints.keySet());
        }

        @Override
        public byte[] load(Checkpoint checkpoint) {
            return checkpoints.get(checkpoint);
        }

        @Override
        public int newestProtocol() {
            return firstRelease ? ProtocolVersion.FIRST : ProtocolVersion.NEWEST;
        }

        @Override
        public int leastProtocol(Proposal proposal) {
            return Math.max(leastByPolicy, leastBySpec);
        }

        @Override
        public int leastProtocolOfSpec(Proposal proposal) {
            return leastBySpec;
        }
    }

    UnaryOperator<Frame> onTheWay = UnaryOperator.identity();
    Predicate<Effect.Send> lost = send -> false;
    private final Map<String, Site> sites = new LinkedHashMap<>();
    private final Deque<Runnable> due = new ArrayDeque<>();

    Site site(String name) {
        return sites.computeIfAbsent(name, Site::new);
    }

    List<Site> members() {
        return TERMS.members().stream().map(this::site).toList();
    }

    void raise(String site, Event event) {
        site(site).raise(event);
        while (!due.isEmpty()) {
            due.remove().run();
        }
    }

    /** Crashes all these sites, and only then starts them again. */
    void restart(String... names) {
        List<Event> restores =
                Arrays.stream(names).map(name -> site(name).crash()).toList();
        for (int i = 0; i < names.length; i++) {
            site(names[i]).raise(restores.get(i));
        }
        raise(names[0], new Event.LinksChanged());
    }

    void train() {
        raise("a", new Event.Propose(TERMS));
        raise("b", new Event.Approve());
        raise("c", new Event.Approve());
    }

    static Frame with(Frame frame, byte[] payload) {
        return new Frame(frame.key(), frame.topic(), frame.part(), frame.parts(), payload);
    }

    private void deliver(Effect.Send send) {
        if (!lost.test(send)) {
            site(send.peer()).raise(new Event.Receive(onTheWay.apply(send.frame())));
        }
    }

    private static byte[] seal(String author, byte[] content) {
        return ByteBuffer.allocate(Long.BYTES)
                .putLong(ProtocolCodec.shortDigest(content) + author.hashCode())
                .array();
    }
}
