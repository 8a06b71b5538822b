package org.entente.participant.peer.link;

import java.io.IOException;
import java.util.List;
import org.entente.participant.peer.Refusal;
import org.entente.participant.peer.link.PeerBodies.Declined;
import org.entente.participant.peer.wire.DeadlineSocket;
import org.entente.participant.peer.wire.InboundConnection;
import org.entente.participant.peer.wire.MalformedHttp;
import org.entente.participant.peer.wire.PeerHeaders;
import org.entente.participant.peer.wire.PeerRequest;
import org.entente.participant.peer.wire.PeerResponse;
import org.entente.participant.peer.wire.PeerRoute;
import org.entente.participant.peer.wire.PeerTiming;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/** Serves the peer API on one inbound connection, whose handshake has proved which peer it is. */
final class InboundHandler {
    private static final Logger log = LoggerFactory.getLogger(InboundHandler.class);

    private final String self;
    private final PeerLink link;
    private final InboundConnection connection;
    private final DeadlineSocket socket;
    private boolean counted;

    InboundHandler(String self, PeerLink link, InboundConnection connection) {
        this.self = self;
        this.link = link;
        this.connection = connection;
        this.socket = connection.socket();
    }

    void serve() throws InterruptedException {
        link.accept(socket);
        try {
            while (connection.awaitRequest()) {
                PeerRequest request = read();
                // The peer has rotated its key since this connection was made, and the old key opens nothing.
                if (!link.peer().fingerprint().equals(connection.proved().fingerprint())) {
                    return;
                }
                connection.write(answer(request).askingToCollect(!link.state().dialled()));
            }
        } catch (IOException e) {
            log.debug("A connection from {} ended.", link.name(), e);
        } finally {
            link.queue().takeBack(socket);
            if (counted) {
                link.state().inboundClosed();
            }
        }
    }

    private PeerRequest read() throws IOException {
        try {
            return connection.read();
        } catch (DeadlineSocket.TooLong | MalformedHttp e) {
            String detail = link.name() + " sent " + e.getMessage() + ".";
            link.metrics().refused(detail);
            connection.writeLast(PeerBodies.problem(e instanceof MalformedHttp ? 400 : 413, detail));
            throw e;
        } catch (IOException e) {
            if (socket.late()) {
                link.metrics().refused(link.name() + " sent a request too slowly.");
            }
            throw e;
        }
    }

    private PeerResponse answer(PeerRequest request) throws InterruptedException {
        if (!request.protocol().isEmpty() && !request.protocol().equals(PeerHeaders.VERSION)) {
            link.state().failed(LinkFault.otherVersion(link.name(), request.protocol()), PeerTiming.now());
            link.announce();
            return PeerBodies.problem(400, self + " speaks protocol version " + PeerHeaders.VERSION + " only.");
        }
        PeerRoute route = request.route();
        if (route == null) {
            return PeerBodies.problem(404, "The peer port has no such route.");
        }
        link.calledWith(PeerBodies.release(request.release()));
        recordRequest();
        return switch (route) {
            case HELLO -> PeerBodies.hello(self, link.name());
            case FRAMES -> frames(request.body());
            case OFFERS -> link.offers().answer(request.body());
            case POLLS -> poll();
            case RECEIPTS -> receipt(PeerBodies.json(request.body()));
        };
    }

    private void recordRequest() {
        link.state().requestReceived(!counted);
        if (!counted) {
            counted = true;
            link.hurryAfterDialIn();
        }
        link.announce();
    }

    private PeerResponse frames(byte[] body) {
        try {
            List<Declined> declined = link.receiver().receive(body);
            return declined.isEmpty() ? PeerResponse.empty() : PeerBodies.problem(declined);
        } catch (Refusal refusal) {
            return PeerBodies.problem(refusal.reason().status(), String.valueOf(refusal.getMessage()));
        }
    }

    private PeerResponse poll() throws InterruptedException {
        link.pollOn(socket);
        return link.borrow(socket, () -> !link.state().dialled())
                .map(delivery ->
                        PeerResponse.delivering(Long.toString(delivery.id()), PeerBodies.ofFrames(delivery.frames())))
                .orElse(PeerResponse.empty());
    }

    private PeerResponse receipt(JsonNode receipt) {
        long delivery;
        try {
            delivery = Long.parseLong(PeerBodies.text(receipt, "delivery"));
        } catch (NumberFormatException e) {
            return PeerBodies.problem(
                    400, "A receipt is a JSON object whose delivery is the Entente-Delivery of a poll.");
        }
        link.settle(delivery, PeerBodies.declined(receipt));
        return PeerResponse.empty();
    }
}
