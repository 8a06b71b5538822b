package org.entente.participant.peer.link;

/** What came of trying to reach a peer. */
public enum LinkDiagnosis {
    OK,
    /** The name does not resolve, no packet comes back, or this site's proxy opens no tunnel. */
    NO_ROUTE,
    CONNECTION_REFUSED,
    /** Something accepts the connection, and then stalls or hangs up. */
    NO_ANSWER,
    /** What answers is not the peer API, or is failing. */
    BAD_ANSWER,
    /** The peer has no url, and has not been heard from. */
    NOT_DIALLED_IN,
    WRONG_KEY,
    /** The keys match, but one side's card gives the other a name that is not its own. */
    WRONG_NAME,
    NOT_TRUSTED_BY_PEER,
    OTHER_VERSION;

    /** Whether waiting will not help: someone must change the set-up. */
    boolean needsOperator() {
        return this == WRONG_KEY || this == WRONG_NAME || disprovedByRequest();
    }

    /** Whether a valid request from the peer shows that it no longer holds. */
    boolean disprovedByRequest() {
        return this == NOT_TRUSTED_BY_PEER || this == OTHER_VERSION;
    }
}
