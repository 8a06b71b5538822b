package org.entente.federation.protocol;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.topology.Graph;
import org.jspecify.annotations.Nullable;

/** What a member must remember of a session through a crash. Every change is stored before it is acted on. */
final class Memory {
    private static final int FORMAT = 1;

    /** The head of the stored record. The prepared result follows it. Release 1 wrote no ceiling, and passes over one. */
    private record Stored(
            int format,
            Signed proposal,
            int epoch,
            List<String> roster,
            List<String> approved,
            @Nullable List<List<Integer>> neighbours,
            int prepared,
            int published,
            @Nullable Outcome outcome,
            @Nullable VersionCeiling ceiling) {}

    private final Signed proposal;
    private final Outbox outbox;
    private int epoch;
    private List<String> roster;
    private List<String> approved = List.of();
    private @Nullable Graph graph;
    private int prepared;
    private byte[] result = new byte[0];
    private int published;
    private @Nullable Outcome outcome;
    private @Nullable VersionCeiling ceiling;

    Memory(Signed proposal, List<String> members, Outbox outbox) {
        this.proposal = proposal;
        this.roster = members;
        this.outbox = outbox;
    }

    static Memory restore(byte[] bytes, String self, Outbox outbox) {
        Codec.Packed<Stored> packed = Codec.unpack(bytes, Stored.class);
        Stored stored = packed.head();
        if (stored.format != FORMAT) {
            throw new IllegalArgumentException("The session was stored in format " + stored.format
                    + " by a newer release. This one reads format " + FORMAT + ".");
        }
        Memory memory = new Memory(stored.proposal, stored.roster, outbox);
        memory.epoch = stored.epoch;
        memory.approved = stored.approved;
        List<List<Integer>> neighbours = stored.neighbours;
        if (neighbours != null) {
            memory.graph =
                    new Graph(neighbours.size(), (a, b) -> neighbours.get(a).contains(b));
        }
        memory.prepared = stored.prepared;
        memory.result = packed.tail();
        memory.published = stored.published;
        memory.outcome = stored.outcome;
        memory.ceiling = stored.ceiling;
        if (stored.ceiling == null && (stored.epoch > 0 || !stored.approved.isEmpty())) {
            // Release 1 has taken part here, so the others count on version 1, and any checkpoints are of it.
            memory.ceiling = VersionCeiling.of(ProtocolVersion.FIRST, self);
        }
        return memory;
    }

    Signed proposal() {
        return proposal;
    }

    /** The last epoch joined, or 0 before this site has approved. */
    int epoch() {
        return epoch;
    }

    List<String> roster() {
        return roster;
    }

    List<String> approved() {
        return approved;
    }

    @Nullable
    Graph graph() {
        return graph;
    }

    /** The epoch of {@link #result()}, or 0. */
    int prepared() {
        return prepared;
    }

    byte[] result() {
        return result;
    }

    int published() {
        return published;
    }

    @Nullable
    Outcome outcome() {
        return outcome;
    }

    /** Null until a join has been seen or made. */
    @Nullable
    VersionCeiling ceiling() {
        return ceiling;
    }

    /** Stored with the next change, which is early enough: only a join or the last approval rests on it. */
    void lowerCeiling(VersionCeiling to) {
        ceiling = to.lower(ceiling);
    }

    void join(int newEpoch, List<String> newRoster) {
        epoch = newEpoch;
        adopt(newRoster);
        store();
    }

    /** Only the last approval is stored at once: from then on the session can go on without a member. */
    void approved(List<String> members, boolean all) {
        approved = members;
        if (all) {
            store();
        }
    }

    /** Stored with the next change: it is only shown. */
    void started(Graph edges) {
        graph = edges;
    }

    void prepare(byte[] candidate) {
        prepared = epoch;
        result = candidate;
        store();
    }

    void publish() {
        outbox.add(new Effect.Publish(prepared, result));
        published = prepared;
        store();
    }

    void end(Outcome how, byte[] agreed) {
        if (how.ending() == null) {
            outbox.add(new Effect.Publish(how.epoch(), agreed));
            adopt(how.roster());
        }
        outcome = how;
        result = agreed;
        store();
    }

    void store() {
        Graph edges = graph;
        List<List<Integer>> neighbours = edges == null
                ? null
                : IntStream.range(0, edges.size()).mapToObj(edges::neighbours).toList();
        var head = new Stored(
                FORMAT, proposal, epoch, roster, approved, neighbours, prepared, published, outcome, ceiling);
        outbox.add(new Effect.Persist(Codec.pack(head, result)));
    }

    private void adopt(List<String> newRoster) {
        if (!newRoster.equals(roster)) {
            roster = newRoster;
            graph = null;
        }
    }
}
