package org.entente.participant.peer.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.entente.participant.peer.PeerOffers;
import org.entente.participant.peer.wire.DeadlineSocket;
import org.entente.participant.peer.wire.PeerHeaders;
import org.entente.participant.peer.wire.PeerResponse;
import org.entente.participant.peer.wire.PeerRoute;
import org.entente.participant.peer.wire.PeerTiming;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Carries {@link PeerOffers} between this site and one peer. A peer with a port is asked each time. One without cannot be
 * asked, so it sends its offers by itself, and they are kept for a while.
 */
final class OfferExchange {
    private static final long KEPT_MILLIS = 60_000;
    private static final int LONGEST_TEXT = 1000;
    private static final JsonMapper JSON = new JsonMapper(JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(8).build())
            .build());

    private final LinkServices services;
    private final PeerLink link;
    private PeerOffers received = PeerOffers.NONE;
    private long receivedAt;

    OfferExchange(LinkServices services, PeerLink link) {
        this.services = services;
        this.link = link;
    }

    /** Answers the peer's request, whose body is empty or holds its own offers. */
    PeerResponse answer(byte[] body) {
        if (body.length > 0) {
            Optional<PeerOffers> theirs = read(body);
            if (theirs.isEmpty()) {
                return PeerBodies.problem(400, "Offers are a JSON object with the lists datasets and proposals.");
            }
            keep(theirs.get());
        }
        return PeerResponse.of(200, PeerHeaders.JSON, write(services.offers().shownTo(link.name())));
    }

    PeerOffers ask() throws LinkFault {
        try {
            return call(null);
        } catch (LinkFault fault) {
            if (link.state().hasDialledIn()) {
                return kept();
            }
            throw fault;
        }
    }

    void tell(PeerOffers own) throws LinkFault {
        call(own);
    }

    private PeerOffers call(@Nullable PeerOffers own) throws LinkFault {
        try (DeadlineSocket socket = services.sockets().create()) {
            GreetedConnection greeted = GreetedConnection.dial(services, link.peer(), socket);
            if (greeted.release().equals(PeerBodies.release(""))) {
                // Release 1 has no such route.
                return PeerOffers.NONE;
            }
            try {
                byte[] body = own == null ? new byte[0] : write(own);
                socket.allowFor(body.length);
                greeted.connection().write(PeerRoute.OFFERS, body);
                PeerResponse answer = greeted.connection().read(PeerRoute.OFFERS);
                GreetedConnection.expect(link.name(), answer, 200);
                return read(answer.body())
                        .orElseThrow(() -> LinkFault.badAnswer(link.name(), "something other than offers"));
            } catch (IOException e) {
                throw LinkFault.talking(link.name(), socket, e);
            }
        }
    }

    private synchronized void keep(PeerOffers offers) {
        received = offers;
        receivedAt = PeerTiming.now();
    }

    private synchronized PeerOffers kept() {
        return PeerTiming.now() - receivedAt <= KEPT_MILLIS ? received : PeerOffers.NONE;
    }

    /** What does not fit into one body is left out. */
    private static byte[] write(PeerOffers offers) {
        int room = PeerRoute.MAX_JSON - JSON.writeValueAsBytes(PeerOffers.NONE).length;
        List<PeerOffers.ColumnsOfProposal> proposals = fitting(offers.proposals(), room / 2);
        return JSON.writeValueAsBytes(
                new PeerOffers(fitting(offers.datasets(), room - JSON.writeValueAsBytes(proposals).length), proposals));
    }

    private static <T> List<T> fitting(List<T> entries, int bytes) {
        List<T> fitting = new ArrayList<>();
        int room = bytes;
        for (T entry : entries) {
            int size = JSON.writeValueAsBytes(entry).length + 1;
            if (size <= room) {
                fitting.add(entry);
                room -= size;
            }
        }
        return fitting;
    }

    private static Optional<PeerOffers> read(byte[] body) {
        try {
            JsonNode offers = JSON.readTree(body);
            if (!offers.path("datasets").isArray() || !offers.path("proposals").isArray()) {
                return Optional.empty();
            }
            return Optional.of(new PeerOffers(
                    offers.path("datasets")
                            .valueStream()
                            .map(dataset -> new PeerOffers.OfferedDataset(
                                    PeerBodies.text(dataset, "name"),
                                    optionalText(dataset, "description"),
                                    columns(dataset)))
                            .toList(),
                    offers.path("proposals")
                            .valueStream()
                            .map(proposal -> new PeerOffers.ColumnsOfProposal(
                                    UUID.fromString(PeerBodies.text(proposal, "session")), columns(proposal)))
                            .toList()));
        } catch (JacksonException | IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    private static List<PeerOffers.OfferedColumn> columns(JsonNode owner) {
        return owner.path("columns")
                .valueStream()
                .map(column ->
                        new PeerOffers.OfferedColumn(PeerBodies.text(column, "name"), optionalText(column, "type")))
                .toList();
    }

    private static @Nullable String optionalText(JsonNode object, String field) {
        return object.path(field).isString()
                ? PeerBodies.plain(object.path(field).stringValue(), LONGEST_TEXT)
                : null;
    }
}
