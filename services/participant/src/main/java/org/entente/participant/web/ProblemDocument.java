package org.entente.participant.web;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.entente.federation.flow.SessionFailure;
import org.jspecify.annotations.Nullable;

/** An error as RFC 9457 writes it: the body of a failed request, and the {@code error} of a failed session. */
@Schema(name = "Problem", description = "An error, as RFC 9457 writes it.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ProblemDocument(
        @Schema(description = "The kind of error. It never changes.", example = "urn:entente:problem:not-found")
        String type,

        @Schema(description = "The kind of error, in words.", example = "There is no such thing")
        String title,

        @Schema(description = "The HTTP status of this kind of error.", example = "404")
        int status,

        @Schema(
                description = "The cause and the remedy.",
                example = "There is no dataset named heart. Upload it first.")
        String detail,

        @Schema(description = "The line of a file at which reading failed, from 1.", example = "12") @Nullable
        Long line,

        @Schema(description = "The column of that line, from 1.", example = "3") @Nullable
        Long column) {

    public static ProblemDocument of(ProblemType type, String detail) {
        return new ProblemDocument(type.urn(), type.title(), type.status(), detail, null, null);
    }

    public static ProblemDocument of(SessionFailure.Cause cause, String detail) {
        return of(ProblemType.of(cause), detail);
    }

    /** The same problem at a place in a file. A number below 1 means that the place is not known. */
    public ProblemDocument at(long line, long column) {
        return new ProblemDocument(type, title, status, detail, line > 0 ? line : null, column > 0 ? column : null);
    }
}
