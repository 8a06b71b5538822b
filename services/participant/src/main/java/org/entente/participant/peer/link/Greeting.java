package org.entente.participant.peer.link;

import java.io.IOException;
import java.net.URI;
import org.entente.participant.peer.trust.Peer;
import org.entente.participant.peer.wire.Answer;
import org.entente.participant.peer.wire.Headers;
import org.entente.participant.peer.wire.Outbound;
import org.entente.participant.peer.wire.PinnedTls;
import org.entente.participant.peer.wire.Route;
import org.entente.participant.peer.wire.Wire;
import tools.jackson.databind.JsonNode;

/**
 * A new connection on which each side has accepted the other's key, name and version. In TLS 1.3 a client learns that
 * its key was refused only when it reads, so the first request is always a hello.
 *
 * @param collect whether the peer asked to be polled
 */
record Greeting(Outbound connection, boolean collect) {

    static Greeting dial(Station station, Peer peer, Wire wire) throws Fault {
        if (peer.url() == null) {
            throw Fault.notDialledIn(peer.name(), station.listens());
        }
        URI url = URI.create(peer.url());
        try {
            Outbound.connect(wire, url);
        } catch (IOException e) {
            throw Fault.connecting(peer.name(), e);
        }
        try {
            var tls = PinnedTls.context(station.identity().key(), shown -> shown.descendsFrom(peer.fingerprint()));
            var connection = new Outbound(wire, url, tls);
            connection.write(Route.HELLO, new byte[0]);
            Answer answer = connection.read(Route.HELLO);
            wire.liftDeadline();
            checkNames(station.identity().name(), peer.name(), hello(peer.name(), answer));
            station.directory().follow(peer.name(), connection.proved());
            return new Greeting(connection, answer.collect());
        } catch (IOException e) {
            throw Fault.talking(peer.name(), wire, e);
        }
    }

    /** Throws unless the answer is this protocol's, with the status expected. */
    static void expect(String peer, Answer answer, int status) throws Fault {
        if (!answer.protocol().isEmpty() && !answer.protocol().equals(Headers.VERSION)) {
            throw Fault.otherVersion(peer, answer.protocol());
        }
        if (answer.status() != status) {
            throw answer.status() == 401 || answer.status() == 403
                    ? Fault.untrusted(peer)
                    : Fault.badAnswer(peer, "status " + answer.status());
        }
        if (answer.protocol().isEmpty()) {
            throw Fault.badAnswer(peer, "something other than the peer API");
        }
    }

    static JsonNode hello(String peer, Answer answer) throws Fault {
        expect(peer, answer, 200);
        JsonNode hello = Bodies.json(answer.body());
        if (Bodies.text(hello, "name").isEmpty()) {
            throw Fault.badAnswer(peer, "a hello that has no name");
        }
        return hello;
    }

    private static void checkNames(String self, String peer, JsonNode hello) throws Fault {
        String name = Bodies.text(hello, "name");
        if (!name.equals(peer)) {
            throw new Fault(
                    Diagnosis.WRONG_NAME,
                    peer + " calls itself " + name + ". Delete the peer, and trust its card with the name unchanged.");
        }
        String caller = Bodies.text(hello, "caller");
        if (!caller.isEmpty() && !caller.equals(self)) {
            throw new Fault(
                    Diagnosis.WRONG_NAME,
                    peer + " knows " + self + " as " + caller + ". It must trust the card with the name unchanged.");
        }
    }
}
