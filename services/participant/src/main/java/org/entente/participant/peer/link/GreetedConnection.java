package org.entente.participant.peer.link;

import java.io.IOException;
import java.net.URI;
import org.entente.participant.peer.trust.Peer;
import org.entente.participant.peer.wire.DeadlineSocket;
import org.entente.participant.peer.wire.HttpProxy;
import org.entente.participant.peer.wire.OutboundConnection;
import org.entente.participant.peer.wire.PeerHeaders;
import org.entente.participant.peer.wire.PeerResponse;
import org.entente.participant.peer.wire.PeerRoute;
import org.entente.participant.peer.wire.PinnedTls;
import tools.jackson.databind.JsonNode;

/**
 * A new connection on which each side has accepted the other's key, name and version. In TLS 1.3 a client learns that
 * its key was refused only when it reads, so the first request is always a hello.
 *
 * @param collect whether the peer asked to be polled
 * @param release the version of the product that the peer runs
 */
record GreetedConnection(OutboundConnection connection, boolean collect, String release) {

    static GreetedConnection dial(LinkServices services, Peer peer, DeadlineSocket socket) throws LinkFault {
        if (peer.url() == null) {
            throw LinkFault.notDialledIn(peer.name(), services.listens());
        }
        URI url = URI.create(peer.url());
        try {
            OutboundConnection.connect(socket, url, services.routing());
        } catch (HttpProxy.NoTunnel e) {
            throw LinkFault.atProxy(services.identity().name(), peer.name(), e);
        } catch (IOException e) {
            throw LinkFault.connecting(peer.name(), e);
        }
        try {
            var tls = PinnedTls.context(services.identity().key(), shown -> shown.descendsFrom(peer.fingerprint()));
            var connection = new OutboundConnection(socket, url, tls);
            connection.write(PeerRoute.HELLO, new byte[0]);
            PeerResponse answer = connection.read(PeerRoute.HELLO);
            socket.liftDeadline();
            JsonNode hello = hello(peer.name(), answer);
            checkNames(services.identity().name(), peer.name(), hello);
            services.directory().follow(peer.name(), connection.proved());
            return new GreetedConnection(
                    connection, answer.collect(), PeerBodies.release(PeerBodies.text(hello, "version")));
        } catch (IOException e) {
            throw LinkFault.talking(peer.name(), socket, e);
        }
    }

    /** Throws unless the answer is this protocol's, with the status expected. */
    static void expect(String peer, PeerResponse answer, int status) throws LinkFault {
        if (!answer.protocol().isEmpty() && !answer.protocol().equals(PeerHeaders.VERSION)) {
            throw LinkFault.otherVersion(peer, answer.protocol());
        }
        if (answer.status() != status) {
            throw answer.status() == 401 || answer.status() == 403
                    ? LinkFault.untrusted(peer)
                    : LinkFault.badAnswer(peer, "status " + answer.status());
        }
        if (answer.protocol().isEmpty()) {
            throw LinkFault.badAnswer(peer, "something other than the peer API");
        }
    }

    static JsonNode hello(String peer, PeerResponse answer) throws LinkFault {
        expect(peer, answer, 200);
        JsonNode hello = PeerBodies.json(answer.body());
        if (PeerBodies.text(hello, "name").isEmpty()) {
            throw LinkFault.badAnswer(peer, "a hello that has no name");
        }
        return hello;
    }

    private static void checkNames(String self, String peer, JsonNode hello) throws LinkFault {
        String name = PeerBodies.text(hello, "name");
        if (!name.equals(peer)) {
            throw new LinkFault(
                    LinkDiagnosis.WRONG_NAME,
                    peer + " calls itself " + name + ". Delete the peer, and trust its card with the name unchanged.");
        }
        String caller = PeerBodies.text(hello, "caller");
        if (!caller.isEmpty() && !caller.equals(self)) {
            throw new LinkFault(
                    LinkDiagnosis.WRONG_NAME,
                    peer + " knows " + self + " as " + caller + ". It must trust the card with the name unchanged.");
        }
    }
}
