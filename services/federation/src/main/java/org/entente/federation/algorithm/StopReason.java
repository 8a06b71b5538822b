package org.entente.federation.algorithm;

import com.fasterxml.jackson.annotation.JsonProperty;

/** Why training ended with a model. */
public enum StopReason {
    /** The proven gap is within the tolerance. */
    @JsonProperty("tolerance")
    TOLERANCE,
    /** The members agree and have stopped moving, which proves nothing of the distance to the optimum. */
    @JsonProperty("consensus")
    CONSENSUS,
    @JsonProperty("max-rounds")
    MAX_ROUNDS,
    /** The rounds that the privacy budget paid for are over. */
    @JsonProperty("privacy-budget")
    PRIVACY_BUDGET;

    public boolean converged() {
        return this == TOLERANCE || this == CONSENSUS;
    }
}
