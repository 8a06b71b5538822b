package org.entente.participant.peer;

import java.util.UUID;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Link;

/** Carries frames to peers. No method waits for the network, and any thread may call any of them. */
public interface PeerNetwork {
    /**
     * Queues a frame, and retries until the peer has taken or refused it. Frames arrive in any order. One that cannot
     * be queued comes back through {@link FrameSink#refused}.
     */
    void send(String peer, Frame frame);

    /** Drops the session's undelivered frames that belong to a step of an earlier epoch. */
    void abandon(UUID session, int beforeEpoch);

    /** Drops all that is kept for the session, undelivered frames included. */
    void forget(UUID session);

    /**
     * The link as this session should see it. A failure from before the session first asked may be stale: the link
     * then counts as up, a new attempt starts at once, and {@link FrameSink#linkChanged} follows if that fails too.
     */
    Link link(UUID session, String peer);

    /** Whether this site has a peer port. */
    boolean listens();
}
