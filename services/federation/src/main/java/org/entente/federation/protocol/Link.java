package org.entente.federation.protocol;

/**
 * What this site knows of its own link to a peer.
 *
 * @param error the last error, in words for the operator; empty while the link is up
 */
public record Link(Health health, String error) {
    public static final Link UP = new Link(Health.UP, "");

    /** Whether frames get through. */
    public enum Health {
        /** They do, or nothing says yet that they do not. */
        UP,
        /** They do not, whichever side dials. */
        DOWN,
        /** The peer answers, but with another key or protocol version, or it does not trust this site. */
        REFUSED
    }

    public boolean up() {
        return health == Health.UP;
    }
}
