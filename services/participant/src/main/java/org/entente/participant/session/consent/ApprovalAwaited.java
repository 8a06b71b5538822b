package org.entente.participant.session.consent;

import org.entente.participant.session.store.SessionSnapshot;

/** Published when only a steward can answer a proposal. It may come several times for one session. */
public record ApprovalAwaited(SessionSnapshot session) {}
