package org.entente.acceptance.peer;

import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Link;
import org.entente.participant.peer.PeerNetwork;
import org.entente.participant.peer.link.HttpPeerNetwork;
import org.springframework.context.annotation.Primary;

/** Turns a participant into a member that joins sessions properly, and then sends what the test's script says. */
@Primary
final class TamperingNetwork implements PeerNetwork {
    static final String PROPERTY = "spring.main.sources=" + TamperingNetwork.class.getName();

    volatile Function<Frame, List<Frame>> script = List::of;
    private final HttpPeerNetwork real;

    TamperingNetwork(HttpPeerNetwork real) {
        this.real = real;
    }

    @Override
    public void send(String peer, Frame frame) {
        script.apply(frame).forEach(sent -> real.send(peer, sent));
    }

    @Override
    public void abandon(UUID session, int beforeEpoch) {
        real.abandon(session, beforeEpoch);
    }

    @Override
    public void forget(UUID session) {
        real.forget(session);
    }

    @Override
    public Link link(UUID session, String peer) {
        return real.link(session, peer);
    }

    @Override
    public boolean listens() {
        return real.listens();
    }
}
