package org.entente.federation.protocol;

import java.util.List;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.topology.Graph;
import org.jspecify.annotations.Nullable;

/**
 * A session as this member sees it.
 *
 * @param approved the members known to have approved
 * @param roster the members taking part now; the others were lost
 * @param graph the edges among the roster, once an epoch has started
 * @param waitingFor who holds the session up while it is {@code WAITING}
 * @param busy whether the session computes, or would if it were not held: it then counts against the site's limit
 * @param ending why the session ended without a model
 * @param protocol the agreed protocol version, or null while a member that has yet to approve could lower it
 * @param firstVersionMembers the members known to have joined with release 1, which holds the session to version 1
 *     even after they upgrade
 */
public record Status(
        Proposal proposal,
        State state,
        int epoch,
        List<String> approved,
        List<String> roster,
        @Nullable Graph graph,
        List<Wait> waitingFor,
        boolean busy,
        @Nullable Ending ending,
        @Nullable Integer protocol,
        List<String> firstVersionMembers) {

    /** A status that says nothing of versions. */
    public Status(
            Proposal proposal,
            State state,
            int epoch,
            List<String> approved,
            List<String> roster,
            @Nullable Graph graph,
            List<Wait> waitingFor,
            boolean busy,
            @Nullable Ending ending) {
        this(proposal, state, epoch, approved, roster, graph, waitingFor, busy, ending, null, List.of());
    }

    /** The life of a session. */
    public enum State {
        PROPOSED,
        RUNNING,
        WAITING,
        SUCCEEDED,
        FAILED,
        REJECTED,
        CANCELLED;

        public boolean ended() {
            return this != PROPOSED && this != RUNNING && this != WAITING;
        }
    }

    /** A member that is awaited, and the last error on the way to it. */
    public record Wait(String member, String error) {
        public Wait {
            ProtocolCodec.present(member, error);
        }
    }

    /** An end without a model, and the site that declared it. */
    public record Ending(String site, SessionFailure.Cause cause, String detail) {
        public Ending {
            ProtocolCodec.present(site, cause, detail);
            site = ProtocolCodec.oneLine(site);
            detail = ProtocolCodec.oneLine(detail);
        }
    }
}
