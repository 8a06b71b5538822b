package org.entente.participant.session.consent;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.history.RowSketch;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.internal.schema.RowCensus;
import org.entente.federation.internal.schema.SiteSampling;
import org.entente.federation.member.Member;
import org.entente.federation.rows.Sampling;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.dataset.DatasetVersion;
import org.entente.participant.dataset.Lakes;
import org.entente.participant.session.run.SessionRegistry;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Remembers which rows each approved session used. The totals of two sessions on nearly the same rows, one taken from the
 * other, describe the few rows in which they differ.
 */
@Component
final class UsedRows {
    private final JdbcClient jdbc;
    private final SessionRegistry sessions;
    private final SiteRehearsal rehearsal;

    UsedRows(JdbcClient jdbc, SessionRegistry sessions, SiteRehearsal rehearsal) {
        this.jdbc = jdbc;
        this.sessions = sessions;
        this.rehearsal = rehearsal;
    }

    /**
     * Null if no exact total of the rows would leave: alone, under privacy, or since a filtered session fails before
     * its first sum. Also null if they lie in a lake whose cluster is out of reach.
     */
    @Nullable
    RowSketch sketch(SessionSpec spec, DatasetConsent consent, DatasetVersion rows) {
        if (spec.privacy() != null || spec.members().size() == 1) {
            return null;
        }
        LabelUse use = Analyses.of(spec).labelUse(spec);
        // A row is the same row whatever its class is called.
        DatasetConsent named = use == LabelUse.CLASSES
                ? new DatasetConsent(consent.dataset(), consent.columns(), Map.of(), consent.keep())
                : consent;
        Member member = rehearsal.member(spec, named, rows, ProtocolVersion.NEWEST);
        try {
            Sampling sampling = SiteSampling.of(member, use);
            // Without a filter, the pass that would tell whether the session fails anyway is not worth its time.
            if (!DatasetFit.listed(spec.where()).isEmpty()) {
                RowCensus.of(member.rows(), sampling).requireUsable(member);
            }
            return RowSketch.of(member.rows(), sampling);
        } catch (SessionFailure failsAnyway) {
            return null;
        } catch (ApiException failure) {
            if (!Lakes.isOutOfReach(failure)) {
                throw failure;
            }
            return null;
        }
    }

    void remember(UUID session, DatasetVersion rows, @Nullable RowSketch sketch) {
        jdbc.sql("""
                INSERT OR REPLACE INTO used_rows (session, dataset, version, sketch)
                SELECT ?, name, ?, ? FROM dataset WHERE name = ?""")
                .params(session.toString(), rows.version())
                .param(sketch == null ? null : sketch.toBytes())
                .param(rows.name())
                .update();
    }

    /** Whether these are the very rows with which the session was approved. */
    boolean wereUsed(UUID session, DatasetVersion rows) {
        return jdbc.sql("SELECT 1 FROM used_rows WHERE session = ? AND dataset = ? AND version = ?")
                .params(session.toString(), rows.name(), rows.version())
                .query((row, index) -> true)
                .optional()
                .isPresent();
    }

    /**
     * The newest earlier session whose rows differ from these, but by fewer than {@code fewest}.
     *
     * @param session null for one that is not proposed yet
     */
    Optional<UUID> nearlyTheSame(@Nullable UUID session, String dataset, RowSketch sketch, int fewest) {
        List<UUID> near = new ArrayList<>();
        jdbc.sql("""
                SELECT session, sketch FROM used_rows WHERE dataset = ? AND sketch IS NOT NULL
                AND sequence < coalesce((SELECT sequence FROM used_rows WHERE session = ?), ?) ORDER BY sequence DESC""").params(dataset, String.valueOf(session), Long.MAX_VALUE).query((RowCallbackHandler) row -> {
            long apart = sketch.rowsApart(RowSketch.fromBytes(row.getBytes("sketch")));
            if (apart > 0 && apart < fewest) {
                near.add(UUID.fromString(row.getString("session")));
            }
        });
        return near.stream().filter(this::mayHaveBegun).findFirst();
    }

    /** Nothing is known of a deleted session, so it counts. */
    private boolean mayHaveBegun(UUID id) {
        return sessions.find(id)
                .map(session -> !session.state().ended() || session.approved().containsAll(session.members()))
                .orElse(true);
    }
}
