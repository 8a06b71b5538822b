package org.entente.participant.session;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.protocol.Proposal;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Status.State;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.jspecify.annotations.Nullable;

/** A session at one moment, in the form that is stored, so that an ended one is shown without restoring it. */
record Standing(
        UUID id,
        String proposer,
        Instant proposedAt,
        String spec,
        List<String> members,
        State state,
        int epoch,
        List<String> approved,
        List<String> roster,
        @Nullable GraphView graph,
        List<Status.Wait> waitingFor,
        Status.@Nullable Ending ending,
        @Nullable String dataset,
        Notes notes) {

    static Standing of(Status status, @Nullable Consent consent, Notes notes) {
        Proposal proposal = status.proposal();
        Graph graph = status.graph();
        return new Standing(
                proposal.session(),
                proposal.proposer(),
                proposal.proposedAt(),
                proposal.terms().spec(),
                proposal.terms().members(),
                status.state(),
                status.epoch(),
                status.approved(),
                status.roster(),
                graph == null ? null : GraphView.of(graph, status.roster()),
                status.waitingFor(),
                status.ending(),
                consent == null ? null : consent.dataset(),
                notes);
    }

    /** Empty if the proposer sent what this release cannot read. */
    Optional<SessionSpec> readableSpec() {
        try {
            return Optional.of(SessionSpec.fromJson(spec));
        } catch (SessionFailure e) {
            return Optional.empty();
        }
    }
}
