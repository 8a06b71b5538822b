package org.entente.participant.policy;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.privacy.Meter;
import org.entente.participant.ParticipantProperties;
import org.entente.participant.audit.Audit;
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

    @Schema(description = "What one session took from a dataset's privacy budget.")
    record Charge(
            @Schema(description = "The session's id.") UUID session,
            @Schema(description = "What it cost.") PrivacyAmount cost,
            @Schema(description = "When it was charged.") Instant chargedAt) {}

    Ledger(
            ParticipantProperties participant,
            Policies policies,
            JdbcClient jdbc,
            TransactionTemplate transactions,
            Audit audit) {
        this.site = participant.name();
        this.policies = policies;
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.audit = audit;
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
        var cost = new PrivacyAmount(epsilon, delta);
        PrivacyAmount left = remaining(dataset);
        if (!left.covers(cost)) {
            throw new SessionFailure(
                    SessionFailure.Cause.BUDGET_EXHAUSTED,
                    site + " refuses by its rules epsilon-budget and delta-budget: the session costs " + cost
                            + ", and the dataset has " + left + " left. Ask for less.");
        }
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
            transactions.executeWithoutResult(transaction -> {
                if (releases().isEmpty()) {
                    requireRoom(dataset, epsilon, delta);
                    jdbc.sql(
                                    "INSERT INTO privacy_charge (session, dataset, epsilon, delta, charged_at) VALUES (?, ?, ?, ?, ?)")
                            .params(
                                    session,
                                    dataset,
                                    epsilon,
                                    delta,
                                    Instant.now().truncatedTo(ChronoUnit.MILLIS).toString())
                            .update();
                    audit.record(
                            "budget.charge",
                            dataset,
                            new PrivacyAmount(epsilon, delta) + " for the session " + session);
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
