package org.entente.participant.policy;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.privacy.Meter;
import org.entente.participant.ParticipantProperties;
import org.entente.participant.audit.Audit;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** What each dataset has spent of its privacy budget. Sessions compose by adding up, and nothing is refunded. */
@Component
public final class Ledger {
    private final String site;
    private final Policies policies;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final Audit audit;
    private final RestoreHold hold;

    @Schema(description = "What one session took from a dataset's privacy budget.")
    record Charge(
            @Schema(description = "The session's id. What a steward entered after a restore has an id of its own.")
            UUID session,

            @Schema(description = "What it cost.") PrivacyAmount cost,
            @Schema(description = "When it was charged.") Instant chargedAt) {}

    Ledger(
            ParticipantProperties participant,
            Policies policies,
            JdbcClient jdbc,
            TransactionTemplate transactions,
            Audit audit,
            RestoreHold hold) {
        this.site = participant.name();
        this.policies = policies;
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.audit = audit;
        this.hold = hold;
    }

    public Meter meter(String dataset, UUID session) {
        return new SessionMeter(dataset, session.toString());
    }

    /**
     * Checks, and charges nothing: a session that another member rejects should cost no budget.
     *
     * @throws SessionFailure a {@code BUDGET_EXHAUSTED}
     */
    public void requireRoom(String dataset, double epsilon, double delta) {
        hold.requireLifted();
        var cost = new PrivacyAmount(epsilon, delta);
        PrivacyAmount left = remaining(dataset);
        if (!left.covers(cost)) {
            throw new SessionFailure(
                    SessionFailure.Cause.BUDGET_EXHAUSTED,
                    site + " refuses by its rules epsilon-budget and delta-budget: the session costs " + cost
                            + ", and the dataset has " + left + " left. Ask for less.");
        }
    }

    /** Charges what a restored backup did not know of, even beyond a budget, and lets private sessions run again. */
    synchronized void chargeSpentSinceBackup(Map<String, PrivacyAmount> spentByDataset) {
        Instant taken = hold.backupTime()
                .orElseThrow(() -> new ApiException(
                        ProblemType.CONFLICT, "No restore awaits this. Each ledger shows what has been charged."));
        transactions.executeWithoutResult(transaction -> {
            spentByDataset.forEach((dataset, spent) ->
                    insertCharge(dataset, UUID.randomUUID().toString(), spent, "spent after the backup of " + taken));
            audit.record("budget.resume", site, "What was spent after the backup of " + taken + " has been entered.");
        });
        // A crash just here leaves the hold in place, which errs on the safe side.
        hold.lift();
    }

    private void insertCharge(String dataset, String session, PrivacyAmount cost, String reason) {
        String now = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
        jdbc.sql("INSERT INTO privacy_charge (session, dataset, epsilon, delta, charged_at) VALUES (?, ?, ?, ?, ?)")
                .params(session, dataset, cost.epsilon(), cost.delta(), now)
                .update();
        audit.record("budget.charge", dataset, cost + " " + reason);
    }

    PrivacyAmount remaining(String dataset) {
        PrivacyAmount left = policies.budget(dataset);
        for (Charge charge : charges(dataset)) {
            left = left.less(charge.cost());
        }
        return left;
    }

    /** Oldest first. */
    List<Charge> charges(String dataset) {
        return jdbc.sql(
                        "SELECT session, epsilon, delta, charged_at FROM privacy_charge WHERE dataset = ? ORDER BY sequence")
                .param(dataset)
                .query((row, index) -> new Charge(
                        UUID.fromString(row.getString(1)),
                        new PrivacyAmount(row.getDouble(2), row.getDouble(3)),
                        Instant.parse(row.getString(4))))
                .list();
    }

    private final class SessionMeter implements Meter {
        private final String dataset;
        private final String session;

        SessionMeter(String dataset, String session) {
            this.dataset = dataset;
            this.session = session;
        }

        /** A transaction holds the database's one write lock from its start, so two sessions cannot both pass the check. */
        @Override
        public void charge(double epsilon, double delta) {
            // A session that was charged before the backup may have released more after it.
            hold.requireLifted();
            transactions.executeWithoutResult(transaction -> {
                if (releases().isEmpty()) {
                    requireRoom(dataset, epsilon, delta);
                    insertCharge(dataset, session, new PrivacyAmount(epsilon, delta), "for the session " + session);
                }
            });
        }

        @Override
        public int released() {
            return releases().orElse(0);
        }

        @Override
        public void record(int release) {
            int charged = jdbc.sql("UPDATE privacy_charge SET released = max(released, ?) WHERE session = ?")
                    .params(release, session)
                    .update();
            if (charged == 0) {
                throw new IllegalStateException("Nothing may be released before the session is charged.");
            }
        }

        /** Empty until the session is charged. */
        private Optional<Integer> releases() {
            return jdbc.sql("SELECT released FROM privacy_charge WHERE session = ?")
                    .param(session)
                    .query((row, index) -> row.getInt(1))
                    .optional();
        }
    }
}
