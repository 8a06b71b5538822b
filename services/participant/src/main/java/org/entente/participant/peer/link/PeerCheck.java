package org.entente.participant.peer.link;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.entente.participant.peer.wire.ProxyFault;
import org.jspecify.annotations.Nullable;

@Schema(name = "PeerCheck", description = "What came of dialling the peer just now, or of its own last call.")
public record PeerCheck(
        @Schema(description = "Whether the peer answers, and each side accepts the other.", example = "false")
        boolean reachable,

        @Schema(description = "OK, or the kind of failure.", example = "NOT_TRUSTED_BY_PEER")
        LinkDiagnosis outcome,

        @Schema(
                description = "The cause and the remedy.",
                example = "budapest does not trust us. Its operator must post this site's card to /api/v1/peers.")
        String detail,

        @Schema(
                description = "The version of Entente that the peer runs. Only when it is reachable.",
                example = "0.2.0")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        String version,

        @Schema(
                description = "Only when this site's proxy opened no tunnel: why. The outcome is then NO_ROUTE.",
                example = "CREDENTIALS_REFUSED")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        ProxyFault proxyFault) {

    static PeerCheck passed(String detail, @Nullable String version) {
        return new PeerCheck(true, LinkDiagnosis.OK, detail, version, null);
    }

    static PeerCheck failed(LinkFault fault, boolean dialsIn) {
        String reassurance = dialsIn ? " It dials this site, so frames get through all the same." : "";
        return new PeerCheck(false, fault.diagnosis(), fault.detail() + reassurance, null, fault.proxyFault());
    }
}
