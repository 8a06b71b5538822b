package org.entente.participant.policy;

import java.time.Instant;
import java.util.Optional;
import org.entente.federation.flow.SessionFailure;
import org.entente.participant.ParticipantProperties;
import org.entente.participant.store.DataDir;
import org.entente.participant.store.RestoreMark;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * A restored ledger lacks what was spent after the backup, and would let it be spent again. So nothing is spent after a
 * restore, until a steward has said how much that was.
 */
@Component
final class RestoreHold {
    private static final Logger log = LoggerFactory.getLogger(RestoreHold.class);

    private final String site;
    private final DataDir data;

    RestoreHold(ParticipantProperties participant, DataDir data) {
        this.site = participant.name();
        this.data = data;
        backupTime().map(this::explanation).ifPresent(log::warn);
    }

    /** When the restored backup was taken. Empty while there is no hold. */
    Optional<Instant> backupTime() {
        return RestoreMark.backupTime(data);
    }

    /** Fails a session with {@code BUDGET_EXHAUSTED} while the hold lasts. */
    void requireLifted() {
        Optional<Instant> taken = backupTime();
        if (taken.isPresent()) {
            throw new SessionFailure(SessionFailure.Cause.BUDGET_EXHAUSTED, explanation(taken.get()));
        }
    }

    void lift() {
        RestoreMark.remove(data);
    }

    private String explanation(Instant taken) {
        return site + " was restored from a backup of " + taken + ", and refuses private sessions until its steward"
                + " says what privacy budget was spent since then, with PUT /api/v1/policy/spent-since-backup.";
    }
}
