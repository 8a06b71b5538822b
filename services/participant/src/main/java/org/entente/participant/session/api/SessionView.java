package org.entente.participant.session.api;

import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Status.State;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.dataset.lake.PassProgress;
import org.entente.participant.peer.FrameSink;
import org.entente.participant.session.run.TrafficCounter;
import org.entente.participant.session.store.SessionGraph;
import org.entente.participant.session.store.SessionResult;
import org.entente.participant.session.store.SessionSnapshot;
import org.entente.participant.web.ProblemDocument;
import org.jspecify.annotations.Nullable;

@Schema(name = "Session", description = "A training session, as this site sees it.")
record SessionView(
        @Schema(description = "The same at every member.", example = "0b9e6f0c-5d3a-4c1e-9a57-2f8d41c7e6b3")
        UUID id,

        @Schema(description = "Where the session is in its life. An online one stays RUNNING until it is cancelled.")
        State state,

        @Schema(description = "What was proposed. Null if this release cannot read it.") @Nullable
        SessionSpec spec,

        @Schema(description = "The member that proposed it.", example = "cleveland")
        String proposer,

        @Schema(description = "When, by the proposer's clock.")
        Instant proposedAt,

        @Schema(description = "When it ended here.") @Nullable
        Instant endedAt,

        @Schema(description = "This site's dataset. Null until this site has approved.", example = "heart") @Nullable
        String dataset,

        @ArraySchema(arraySchema = @Schema(description = "In the spec's order."))
        List<Member> members,

        @ArraySchema(arraySchema = @Schema(description = "Who holds a WAITING session up."))
        List<AwaitedMember> waitingFor,

        @Schema(description = "Null until training begins.") @Nullable
        SessionGraph graph,

        @Schema(description = "The last round finished here.", example = "14")
        int round,

        @Nullable PassProgress pass,

        @Schema(
                description =
                        "0 before approval. Rises with each restart, change of members and, online, change of rows.",
                example = "1")
        int epoch,

        @Schema(
                description = "The protocol version that the members agreed on: 1 with a member of release 1, else 2."
                        + " Null while a member that has yet to approve could still lower it.",
                example = "2")
        @Nullable
        Integer protocol,

        TrafficTotals traffic,

        @ArraySchema(
                arraySchema = @Schema(description = "What the session's users should know, refused messages included."))
        List<String> warnings,

        @Schema(description = "Why it ended without a model.") @Nullable
        ProblemDocument error,

        @Nullable SessionResult result) {

    @Schema(name = "SessionMember", description = "One member of a session.")
    record Member(
            @Schema(description = "The participant's name.", example = "budapest")
            String name,

            @Schema(description = "Whether this site knows it to have approved.", example = "true")
            boolean approved,

            @Schema(description = "Whether the others went on without it.", example = "false")
            boolean lost) {}

    @Schema(name = "AwaitedMember", description = "A member for which a session waits.")
    record AwaitedMember(
            @Schema(description = "The participant's name.", example = "zurich")
            String member,

            @Schema(
                    description = "The last error on the way to it, or what else keeps it.",
                    example = "The connection was refused.")
            String error) {}

    @Schema(
            name = "Traffic",
            description = "The frames between this site and the other members, without HTTP's and TLS's own bytes.")
    record TrafficTotals(
            @Schema(description = "Bytes that this site sent.", example = "48210")
            long bytesSent,

            @Schema(description = "Bytes that it received.", example = "47980")
            long bytesReceived,

            @Schema(description = "Frames that it sent.", example = "61")
            long messagesSent,

            @Schema(description = "Frames that it received.", example = "60")
            long messagesReceived) {

        static TrafficTotals of(Map<TrafficCounter.Channel, TrafficCounter.Amount> counted) {
            TrafficCounter.Amount sent = total(counted, FrameSink.Direction.SENT);
            TrafficCounter.Amount received = total(counted, FrameSink.Direction.RECEIVED);
            return new TrafficTotals(sent.bytes(), received.bytes(), sent.messages(), received.messages());
        }

        private static TrafficCounter.Amount total(
                Map<TrafficCounter.Channel, TrafficCounter.Amount> counted, FrameSink.Direction direction) {
            return counted.entrySet().stream()
                    .filter(entry -> entry.getKey().direction() == direction)
                    .map(Map.Entry::getValue)
                    .reduce(TrafficCounter.Amount.NOTHING, TrafficCounter.Amount::plus);
        }
    }

    static SessionView of(SessionSnapshot session, int round, @Nullable PassProgress pass, TrafficTotals traffic) {
        Status.Ending ending = session.ending();
        return new SessionView(
                session.id(),
                session.state(),
                session.readableSpec().orElse(null),
                session.proposer(),
                session.proposedAt().truncatedTo(ChronoUnit.MILLIS),
                session.outcome().endedAt(),
                session.dataset(),
                session.members().stream()
                        .map(name -> new Member(
                                name,
                                session.approved().contains(name),
                                !session.roster().contains(name)))
                        .toList(),
                session.waitingFor().stream()
                        .map(wait -> new AwaitedMember(wait.member(), wait.error()))
                        .toList(),
                session.graph(),
                round,
                pass,
                session.epoch(),
                session.protocol(),
                traffic,
                session.outcome().warnings(),
                ending == null ? null : ProblemDocument.of(ending.cause(), ending.detail()),
                session.outcome().result());
    }
}
