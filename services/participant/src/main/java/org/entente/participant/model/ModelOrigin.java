package org.entente.participant.model;

import io.swagger.v3.oas.annotations.media.Schema;

@Schema(
        description = "SESSION: trained here with other members. ALONE: trained on this site's rows only, for"
                + " comparison. IMPORTED: read from a file, whose word is all that its provenance rests on.")
enum ModelOrigin {
    SESSION,
    ALONE,
    IMPORTED
}
