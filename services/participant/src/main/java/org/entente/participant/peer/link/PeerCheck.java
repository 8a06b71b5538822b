package org.entente.participant.peer.link;

import io.swagger.v3.oas.annotations.media.Schema;

@Schema(name = "PeerCheck", description = "What came of dialling the peer just now, or of its own last call.")
public record PeerCheck(
        @Schema(description = "Whether the peer answers, and each side accepts the other.", example = "false")
        boolean reachable,

        @Schema(description = "OK, or the kind of failure.", example = "NOT_TRUSTED_BY_PEER")
        LinkDiagnosis outcome,

        @Schema(
                description = "The cause and the remedy.",
                example = "budapest does not trust us. Its operator must post this site's card to /api/v1/peers.")
        String detail) {

    static PeerCheck passed(String detail) {
        return new PeerCheck(true, LinkDiagnosis.OK, detail);
    }

    static PeerCheck failed(LinkFault fault, boolean dialsIn) {
        String reassurance = dialsIn ? " It dials this site, so frames get through all the same." : "";
        return new PeerCheck(false, fault.diagnosis(), fault.detail() + reassurance);
    }
}
