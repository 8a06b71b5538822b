package org.entente.participant.session.run;

import org.entente.participant.session.store.SessionSnapshot;

/**
 * Published when a session enters a state, and again each time that it is brought back into memory. Listeners run in
 * the session's turn, so they must be quick and must not throw.
 */
public record SessionStateChanged(SessionSnapshot session) {}
