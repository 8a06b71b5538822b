package org.entente.participant.peer.link;

import java.io.IOException;
import java.util.List;
import org.entente.participant.peer.Refusal;
import org.entente.participant.peer.link.Bodies.Declined;
import org.entente.participant.peer.wire.Answer;
import org.entente.participant.peer.wire.Headers;
import org.entente.participant.peer.wire.Inbound;
import org.entente.participant.peer.wire.NotHttp;
import org.entente.participant.peer.wire.Request;
import org.entente.participant.peer.wire.Route;
import org.entente.participant.peer.wire.Timing;
import org.entente.participant.peer.wire.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/** The peer API, served on one connection to the peer that it proved. */
final class Visit {
    private static final Logger log = LoggerFactory.getLogger(Visit.class);

    private final String self;
    private final PeerLink link;
    private final Inbound connection;
    private final Wire wire;
    private boolean counted;

    Visit(String self, PeerLink link, Inbound connection) {
        this.self = self;
        this.link = link;
        this.connection = connection;
        this.wire = connection.wire();
    }

    void serve() throws InterruptedException {
        link.accept(wire);
        try {
            while (connection.awaitRequest()) {
                Request request = read();
                if (!link.peer().fingerprint().equals(connection.proved().fingerprint())) {
                    return;
                }
                connection.write(answer(request).askingToCollect(!link.state().dialled()));
            }
        } catch (IOException e) {
            log.debug("A connection from {} ended.", link.name(), e);
        } finally {
            link.outbox().takeBack(wire);
            if (counted) {
                link.state().visitorLeft();
            }
        }
    }

    private Request read() throws IOException {
        try {
            return connection.read();
        } catch (Wire.TooLong | NotHttp e) {
            String detail = link.name() + " sent " + e.getMessage() + ".";
            link.tally().refused(detail);
            connection.writeLast(Bodies.problem(e instanceof NotHttp ? 400 : 413, detail));
            throw e;
        } catch (IOException e) {
            if (wire.late()) {
                link.tally().refused(link.name() + " sent a request too slowly.");
            }
            throw e;
        }
    }

    private Answer answer(Request request) throws InterruptedException {
        if (!request.protocol().isEmpty() && !request.protocol().equals(Headers.VERSION)) {
            link.state().failed(Fault.otherVersion(link.name(), request.protocol()), Timing.now());
            link.announce();
            return Bodies.problem(400, self + " speaks protocol version " + Headers.VERSION + " only.");
        }
        Route route = request.route();
        if (route == null) {
            return Bodies.problem(404, "The peer port has no such route.");
        }
        welcome();
        return switch (route) {
            case HELLO -> Bodies.hello(self, link.name());
            case FRAMES -> frames(request.body());
            case POLLS -> poll();
            case RECEIPTS -> receipt(Bodies.json(request.body()));
        };
    }

    private void welcome() {
        link.state().visited(!counted);
        if (!counted) {
            counted = true;
            link.hurryAfterVisit();
        }
        link.announce();
    }

    private Answer frames(byte[] body) {
        try {
            List<Declined> declined = link.inbox().receive(body);
            return declined.isEmpty() ? Answer.empty() : Bodies.problem(declined);
        } catch (Refusal refusal) {
            return Bodies.problem(refusal.reason().status(), String.valueOf(refusal.getMessage()));
        }
    }

    private Answer poll() throws InterruptedException {
        link.pollOn(wire);
        return link.borrow(wire, () -> !link.state().dialled())
                .map(delivery -> Answer.delivering(Long.toString(delivery.id()), Bodies.ofFrames(delivery.frames())))
                .orElse(Answer.empty());
    }

    private Answer receipt(JsonNode receipt) {
        long delivery;
        try {
            delivery = Long.parseLong(Bodies.text(receipt, "delivery"));
        } catch (NumberFormatException e) {
            return Bodies.problem(400, "A receipt is a JSON object whose delivery is the Entente-Delivery of a poll.");
        }
        link.settle(delivery, Bodies.declined(receipt));
        return Answer.empty();
    }
}
