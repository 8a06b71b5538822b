package org.entente.federation.protocol;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.flow.DamagedRecord;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.RecordInput;
import org.entente.federation.topology.Graph;
import org.jspecify.annotations.Nullable;

/**
 * What a member must remember of a session through a crash. Each change that others will rely on is stored before any
 * frame tells them of it.
 */
final class DurableState {
    private static final int FORMAT = 1;

    /** The head of the stored record. The prepared result follows it. Release 1 wrote no ceiling, and passes over one. */
    private record Stored(
            int format,
            SignedEnvelope proposal,
            int epoch,
            List<String> roster,
            List<String> approved,
            @Nullable List<List<Integer>> neighbours,
            int prepared,
            int published,
            @Nullable FinalOutcome outcome,
            @Nullable VersionCeiling ceiling) {

        /** Whether nothing is absent, and all of it fits the proposal. */
        boolean isSound(String self) {
            if (proposal == null || roster == null || approved == null) {
                return false;
            }
            Terms terms = ProtocolCodec.read(proposal.content(), Proposal.class).terms();
            List<String> members = terms.members();
            return members.contains(self)
                    && members.size() <= Terms.MAX_MEMBERS
                    && Stream.concat(roster.stream(), approved.stream())
                            .allMatch(name -> name != null && members.contains(name))
                    && terms.allows(roster)
                    && epoch >= 0
                    && (neighbours == null
                            || (neighbours.size() <= members.size()
                                    && neighbours.stream().allMatch(Objects::nonNull)));
        }
    }

    private final SignedEnvelope proposal;
    private final PendingEffects effects;
    private int epoch;
    private List<String> roster;
    private List<String> approved = List.of();
    private @Nullable Graph graph;
    private int prepared;
    private byte[] result = new byte[0];
    private int published;
    private @Nullable FinalOutcome outcome;
    private @Nullable VersionCeiling ceiling;

    DurableState(SignedEnvelope proposal, List<String> members, PendingEffects effects) {
        this.proposal = proposal;
        this.roster = members;
        this.effects = effects;
    }

    static DurableState restore(byte[] bytes, String self, PendingEffects effects) {
        try {
            return read(bytes, self, effects);
        } catch (ProtocolCodec.Unreadable e) {
            throw RecordInput.damaged();
        }
    }

    private static DurableState read(byte[] bytes, String self, PendingEffects effects) {
        ProtocolCodec.Packed<Stored> packed = ProtocolCodec.unpack(bytes, Stored.class);
        Stored stored = packed.head();
        if (stored.format != FORMAT) {
            throw new DamagedRecord("The session was stored in format " + stored.format
                    + " by a newer release. This one reads format " + FORMAT + ".");
        }
        RecordInput.require(stored.isSound(self));
        DurableState durable = new DurableState(stored.proposal, stored.roster, effects);
        durable.epoch = stored.epoch;
        durable.approved = stored.approved;
        List<List<Integer>> neighbours = stored.neighbours;
        if (neighbours != null) {
            durable.graph =
                    new Graph(neighbours.size(), (a, b) -> neighbours.get(a).contains(b));
        }
        durable.prepared = stored.prepared;
        durable.result = packed.tail();
        durable.published = stored.published;
        durable.outcome = stored.outcome;
        durable.ceiling = stored.ceiling;
        if (stored.ceiling == null && (stored.epoch > 0 || !stored.approved.isEmpty())) {
            // Release 1 has taken part here, so the others count on version 1, and any checkpoints are of it.
            durable.ceiling = VersionCeiling.of(ProtocolVersion.FIRST, self);
        }
        return durable;
    }

    SignedEnvelope proposal() {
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

    boolean allApproved(List<String> members) {
        return approved.size() == members.size();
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
    FinalOutcome outcome() {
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

    /** Only the last approval is stored at once. The others can be fetched again, but after it a member may be lost. */
    void approved(List<String> members, boolean all) {
        approved = members;
        if (all) {
            store();
        }
    }

    /** The graph is only shown to users, so it can wait to be stored with the next change. */
    void started(Graph edges) {
        graph = edges;
    }

    /** Stores a result that is not agreed yet, before this member confirms it to the others. */
    void prepare(byte[] candidate) {
        prepared = epoch;
        result = candidate;
        store();
    }

    /** Hands an online session's agreed result to the site. A crash before the record is stored only repeats that. */
    void publish() {
        effects.add(new Effect.Publish(prepared, result));
        published = prepared;
        store();
    }

    void end(FinalOutcome how, byte[] agreed) {
        if (how.ending() == null) {
            effects.add(new Effect.Publish(how.epoch(), agreed));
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
        effects.add(new Effect.Persist(ProtocolCodec.pack(head, result)));
    }

    private void adopt(List<String> newRoster) {
        if (!newRoster.equals(roster)) {
            roster = newRoster;
            graph = null;
        }
    }
}
