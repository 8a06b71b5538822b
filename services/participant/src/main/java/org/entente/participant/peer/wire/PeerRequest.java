package org.entente.participant.peer.wire;

import org.jspecify.annotations.Nullable;

/**
 * A request as the peer port received it.
 *
 * @param route null if there is no such route
 * @param protocol the caller's version; empty if it gave none
 */
public record PeerRequest(@Nullable PeerRoute route, String protocol, byte[] body) {}
