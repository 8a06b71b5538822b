package org.entente.federation.protocol;

import java.time.Instant;
import java.util.UUID;

/** A session as its proposer signed it. */
public record Proposal(UUID session, String proposer, Instant proposedAt, Terms terms) {
    public Proposal {
        ProtocolCodec.present(session, proposer, proposedAt, terms);
    }
}
