package org.entente.participant.session.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.protocol.Proposal;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Status.State;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.jspecify.annotations.Nullable;

/** A session at one moment, in the form that is stored, so that an ended one is shown without restoring it. */
public record SessionSnapshot(
        UUID id,
        String proposer,
        Instant proposedAt,
        String spec,
        List<String> members,
        State state,
        int epoch,
        List<String> approved,
        List<String> roster,
        @Nullable SessionGraph graph,
        List<Status.Wait> waitingFor,
        Status.@Nullable Ending ending,
        @Nullable String dataset,
        @JsonProperty("notes") SessionOutcome outcome,
        @Nullable Integer protocol,
        List<String> firstVersionMembers) {

    /** Release 1 stored no list of first-version members, and ran every session in the first version. */
    public SessionSnapshot {
        if (firstVersionMembers == null) {
            protocol = ProtocolVersion.FIRST;
            firstVersionMembers = List.of();
        }
    }

    public static SessionSnapshot of(Status status, @Nullable DatasetConsent consent, SessionOutcome outcome) {
        Proposal proposal = status.proposal();
        Graph graph = status.graph();
        return new SessionSnapshot(
                proposal.session(),
                proposal.proposer(),
                proposal.proposedAt(),
                proposal.terms().spec(),
                proposal.terms().members(),
                status.state(),
                status.epoch(),
                status.approved(),
                status.roster(),
                graph == null ? null : SessionGraph.of(graph, status.roster()),
                status.waitingFor(),
                status.ending(),
                consent == null ? null : consent.dataset(),
                outcome,
                status.protocol(),
                status.firstVersionMembers());
    }

    /** Empty if the proposer sent what this release cannot read. */
    public Optional<SessionSpec> readableSpec() {
        try {
            return Optional.of(SessionSpec.fromJson(spec));
        } catch (SessionFailure e) {
            return Optional.empty();
        }
    }
}
