package org.entente.participant.web;

import java.util.Locale;
import org.entente.federation.flow.SessionFailure;

/** Every kind of error that the API reports. A constant's name is part of the API: it makes the {@code type}. */
public enum ProblemType {
    INVALID_REQUEST(400, "The request is not valid"),
    MALFORMED_JSON(400, "The body is not valid JSON"),
    UNKNOWN_FIELD(400, "The body has an unknown field"),
    UNKNOWN_PARAMETER(400, "The query has an unknown parameter"),
    UNREADABLE_FILE(400, "The file cannot be read"),
    UNAUTHENTICATED(401, "A valid token is needed"),
    FORBIDDEN(403, "The caller may not do this"),
    NOT_FOUND(404, "There is no such thing"),
    METHOD_NOT_ALLOWED(405, "The route does not take this method"),
    NOT_ACCEPTABLE(406, "The route cannot answer in this format"),
    CONFLICT(409, "The request conflicts with what is stored"),
    ALREADY_EXISTS(409, "The name is taken"),
    WRONG_STATE(409, "This cannot be done in the present state"),
    IDEMPOTENCY_CONFLICT(409, "The Idempotency-Key cannot be used for this request"),
    TOO_LARGE(413, "The request is too large"),
    UNSUPPORTED_MEDIA_TYPE(415, "The route does not take this format"),
    UNSUPPORTED_EXPORT(422, "The model cannot be written in this format"),
    TOO_MANY_REQUESTS(429, "There are too many requests"),
    QUERY_FAILED(400, "The SQL query failed"),
    SOURCE_UNAVAILABLE(502, "The site's database does not answer"),
    UNAVAILABLE(503, "The participant cannot do this now"),

    // One for each cause that ends a session, under the same name.
    INVALID_SPEC(400, "The session's spec is not valid"),
    SCHEMA_MISMATCH(400, "The columns do not match"),
    TOO_FEW_ROWS(422, "There are too few rows"),
    ONE_CLASS(422, "The rows have only one class"),
    DISCONNECTED_TOPOLOGY(400, "The topology does not connect the members"),
    UNTRUSTED_MEMBER(400, "A member is not trusted"),
    POLICY_REFUSAL(403, "A site's policy forbids this"),
    BUDGET_EXHAUSTED(403, "The privacy budget does not cover this"),
    DATASET_UNAVAILABLE(409, "The dataset is not available"),
    INFEASIBLE(422, "The problem has no solution"),
    DIVERGED(422, "The run diverged"),
    LIMIT_EXCEEDED(413, "A limit is exceeded"),
    MEMBER_LOST(504, "A member was lost"),
    BAD_MESSAGE(502, "A peer sent a bad message"),
    STORAGE_FULL(507, "The disk is full"),
    INTERNAL_ERROR(500, "The participant failed"),
    REJECTED(409, "A member rejected the session"),
    CANCELLED(409, "The session was cancelled");

    private final int status;
    private final String title;

    ProblemType(int status, String title) {
        this.status = status;
        this.title = title;
    }

    public static ProblemType of(SessionFailure.Cause cause) {
        return valueOf(cause.name());
    }

    /** For example {@code urn:entente:problem:not-found}. */
    public String urn() {
        return "urn:entente:problem:" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public int status() {
        return status;
    }

    public String title() {
        return title;
    }
}
