package org.entente.participant.session.api;

import io.swagger.v3.oas.annotations.media.Schema;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.jspecify.annotations.Nullable;

@Schema(name = "Explanation", description = "Why this site ends a session.")
record EndingRequest(
        @Schema(
                description = "Every member reads it.",
                maxLength = EndingRequest.MAX_LENGTH,
                example = "Our ethics board has not met yet.")
        @Nullable
        String reason) {
    static final int MAX_LENGTH = 500;

    @Nullable
    String checked() {
        if (reason != null && reason.length() > MAX_LENGTH) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST,
                    "reason has " + reason.length() + " characters. Give " + MAX_LENGTH + " at most.");
        }
        return reason == null || reason.isBlank() ? null : reason;
    }
}
