package org.entente.participant.peer;

/** Why this site does not take a frame. The peer is told the message, so it must disclose nothing. */
public final class Refusal extends Exception {
    private final Reason reason;

    /** The kinds of refusal, each with the status that the peer sees. */
    public enum Reason {
        /** The frame makes no sense. */
        MALFORMED(400),
        /** The sender is forged, or no member of that session. */
        FORBIDDEN(403),
        /** The frame contradicts an earlier one. */
        CONFLICT(409),
        /** The peer is over a limit, and the frame is not to be sent again. */
        OVER_LIMIT(413),
        /** Not now: the only reason after which the peer sends the frame again, with backoff. */
        BUSY(429);

        private final int status;

        Reason(int status) {
            this.status = status;
        }

        public int status() {
            return status;
        }
    }

    public Refusal(Reason reason, String detail) {
        super(detail, null, false, false);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
