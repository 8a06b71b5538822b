package org.entente.participant;

/** A mistake in the set-up. The command line prints the message, which names the remedy, and no stack trace. */
public final class CannotStart extends RuntimeException {

    public CannotStart(String message) {
        super(message);
    }

    public CannotStart(String message, Throwable cause) {
        super(message, cause);
    }
}
