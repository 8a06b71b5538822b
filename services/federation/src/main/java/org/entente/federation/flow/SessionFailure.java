package org.entente.federation.flow;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;

/** Ends a session at every member. All of them read its message, so it holds nothing of a row. */
public final class SessionFailure extends RuntimeException {

    /** Why a session can end without a model. */
    public enum Cause {
        INVALID_SPEC,
        SCHEMA_MISMATCH,
        TOO_FEW_ROWS,
        ONE_CLASS,
        DISCONNECTED_TOPOLOGY,
        UNTRUSTED_MEMBER,
        POLICY_REFUSAL,
        BUDGET_EXHAUSTED,
        DATASET_UNAVAILABLE,
        INFEASIBLE,
        DIVERGED,
        LIMIT_EXCEEDED,
        MEMBER_LOST,
        BAD_MESSAGE,
        STORAGE_FULL,
        /** Also stands for a cause that a later release has added. */
        @JsonEnumDefaultValue
        INTERNAL_ERROR,
        REJECTED,
        CANCELLED
    }

    private final Cause reason;

    /** {@code detail} names the site at fault, if there is one, the cause and the remedy. */
    public SessionFailure(Cause reason, String detail) {
        super(detail);
        this.reason = reason;
    }

    public static SessionFailure diverged() {
        return new SessionFailure(
                Cause.DIVERGED,
                "The run diverged: a value grew beyond what can be sent. Use standard scaling, a smaller C, or leave"
                        + " the penalty out so that it is chosen from the data.");
    }

    public Cause reason() {
        return reason;
    }

    public String detail() {
        return String.valueOf(getMessage());
    }
}
