package org.entente.federation.flow;

import java.util.List;
import org.entente.federation.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * One member's place in a run of a flow.
 *
 * @param members those taking part, in the spec's order; a member's number is its position here
 * @param seed public randomness, the same at every member and after every restart
 * @param resume the newest checkpoint that these very members all hold: present at all of them or at none
 * @param protocol the {@link ProtocolVersion} on which the members have agreed
 */
public record Seat(
        List<String> members,
        int self,
        Topology topology,
        long seed,
        Journal journal,
        @Nullable Resume resume,
        int protocol) {

    /** A seat in a session of protocol version 1. */
    public Seat(
            List<String> members, int self, Topology topology, long seed, Journal journal, @Nullable Resume resume) {
        this(members, self, topology, seed, journal, resume, ProtocolVersion.FIRST);
    }

    /**
     * A state to go on from.
     *
     * @param sameRows false when some site's rows have changed since, so that the state is only a warm start
     */
    public record Resume(Snapshot state, boolean sameRows) {}

    public int size() {
        return members.size();
    }

    public String name() {
        return members.get(self);
    }

    /** The same place in an inner run, with a journal and a starting state of its own. */
    public Seat with(Journal journal, @Nullable Resume resume) {
        return new Seat(members, self, topology, seed, journal, resume, protocol);
    }

    /** Whether the session must make the very requests, and give the very result, that release 1 does. */
    public boolean speaksFirstVersion() {
        return protocol == ProtocolVersion.FIRST;
    }
}
