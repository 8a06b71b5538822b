package org.entente.participant.peer.wire;

import org.jspecify.annotations.Nullable;

/**
 * A request as the peer port received it.
 *
 * @param route null if there is no such route
 * @param protocol the caller's version of the peer API; empty if it gave none
 * @param release the caller's version of the product; empty if it gave none
 */
public record PeerRequest(@Nullable PeerRoute route, String protocol, String release, byte[] body) {}
