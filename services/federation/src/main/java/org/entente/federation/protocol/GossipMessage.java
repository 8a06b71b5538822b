package org.entente.federation.protocol;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The payload of a GOSSIP frame: the proposal, and signed statements of any members.
 *
 * @param strictJoins the joins of members that refuse version 1. Release 1 passes over this field, so it never counts
 *     them as approvals, and sends nothing of its rows in a session that is about to be refused
 * @param probe asks for all that the receiver knows, and shows whether the link works
 * @param missing the step of which the sender has long awaited a message from the receiver
 */
record GossipMessage(
        SignedEnvelope proposal,
        List<SignedEnvelope> joins,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<SignedEnvelope> strictJoins,
        List<SignedEnvelope> reaches,
        boolean probe,
        @Nullable Position missing) {

    /** A step of an epoch. */
    record Position(int epoch, long step) {}

    GossipMessage {
        ProtocolCodec.present(proposal);
        joins = List.copyOf(joins);
        strictJoins = strictJoins == null ? List.of() : List.copyOf(strictJoins);
        reaches = List.copyOf(reaches);
    }

    List<SignedEnvelope> allJoins() {
        return Stream.concat(joins.stream(), strictJoins.stream()).toList();
    }
}
