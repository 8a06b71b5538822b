package org.entente.participant.peer.link;

import io.swagger.v3.oas.annotations.media.Schema;

@Schema(name = "PeerCheck", description = "What came of dialling the peer just now, or of its own last call.")
public record Check(
        @Schema(description = "Whether the peer answers, and each side accepts the other.", example = "false")
        boolean reachable,

        @Schema(description = "OK, or the kind of failure.", example = "NOT_TRUSTED_BY_PEER")
        Diagnosis outcome,

        @Schema(
                description = "The cause and the remedy.",
                example = "budapest does not trust us. Its operator must post this site's card to /api/v1/peers.")
        String detail) {

    static Check passed(String detail) {
        return new Check(true, Diagnosis.OK, detail);
    }

    static Check failed(Fault fault, boolean dialsIn) {
        String comfort = dialsIn ? " It dials this site, so frames get through all the same." : "";
        return new Check(false, fault.diagnosis(), fault.detail() + comfort);
    }
}
