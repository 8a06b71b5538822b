package org.entente.participant.peer.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.entente.federation.protocol.Link;
import org.entente.participant.peer.link.PeerCheck;
import org.entente.participant.peer.link.RefusedMessage;
import org.entente.participant.peer.trust.Card;
import org.entente.participant.peer.trust.Peer;
import org.jspecify.annotations.Nullable;

@Schema(name = "Peer", description = "A trusted participant, and the link to it.")
record PeerView(
        @Schema(description = "The name by which sessions list it.", example = "budapest")
        String name,

        @Schema(description = "Its peer port. Null for a site that only dials out.", example = "https://127.0.0.1:8444")
        @Nullable
        String url,

        @Schema(
                description = "The SHA-256 of its newest key, which follows its rotations.",
                example = Card.EXAMPLE_FINGERPRINT)
        String fingerprint,

        @Schema(description = "Where its card came from. The API changes only its own.", example = "API")
        Peer.Source source,

        @Schema(
                description = "Whether frames get through, whichever side dials. UP until known otherwise; REFUSED"
                        + " needs a change to the set-up.",
                example = "UP")
        Link.Health link,

        @Schema(description = "Why the link is not up.", example = "budapest did not answer in time.") @Nullable
        String linkError,

        @Schema(description = "The last thing from it that this site refused since its start.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        RefusedMessage lastRefusal,

        @Schema(description = "Only when one peer is asked for.") @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
        PeerCheck check) {}
