package org.entente.federation.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The payload of a GOSSIP frame.
 *
 * @param probe asks for all that the receiver knows, and shows whether the link works
 * @param missing the step of which the sender has long awaited a message from the receiver
 */
record Gossip(
        Signed proposal,
        List<Signed> joins,
        List<Signed> reaches,
        boolean probe,
        @Nullable Position missing) {

    /** A step of an epoch. */
    record Position(int epoch, long step) {}

    Gossip {
        Codec.present(proposal);
        joins = List.copyOf(joins);
        reaches = List.copyOf(reaches);
    }
}
