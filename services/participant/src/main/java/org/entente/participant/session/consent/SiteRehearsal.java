package org.entente.participant.session.consent;

import java.security.SecureRandom;
import java.util.List;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.Journal;
import org.entente.federation.member.Member;
import org.entente.federation.member.MemberSite;
import org.entente.federation.protocol.Notary;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.dataset.DatasetVersion;
import org.entente.participant.dataset.Lakes;
import org.entente.participant.policy.Policies;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.table.Column;
import org.entente.svm.table.Table;
import org.springframework.stereotype.Component;

/** Makes the member that this site would be in a session, so that its rows can be looked at before anything is sent. */
@Component
final class SiteRehearsal {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Policies policies;
    private final Lakes lakes;
    private final String self;

    SiteRehearsal(Policies policies, Lakes lakes, Notary notary) {
        this.policies = policies;
        this.lakes = lakes;
        this.self = notary.name();
    }

    /** Ends the request if the consent names columns that the rows lack. */
    Member member(SessionSpec spec, DatasetConsent consent, DatasetVersion rows, int protocol) {
        renamed(spec, consent, rows);
        var site = new MemberSite(
                lakes.inspect(rows, consent.names(spec)),
                policies.of(consent.dataset()),
                consent.released(rows),
                false,
                RANDOM,
                report -> {});
        return Analyses.rehearsal(self, spec, site, protocol, Journal.SILENT);
    }

    static Table renamed(SessionSpec spec, DatasetConsent consent, DatasetVersion rows) {
        Table renamed;
        try {
            renamed = consent.rename(rows.table(), spec);
        } catch (IllegalArgumentException e) {
            throw new ApiException(ProblemType.INVALID_REQUEST, String.valueOf(e.getMessage()));
        }
        for (String kept : consent.keep()) {
            if (rows.table().find(kept) < 0 && renamed.find(kept) < 0) {
                List<String> own =
                        rows.table().columns().stream().map(Column::name).toList();
                throw new ApiException(
                        ProblemType.INVALID_REQUEST,
                        "keep names '" + kept + "', which is no column of the dataset. "
                                + LikelySpelling.hint(kept, own, "Its columns are"));
            }
        }
        return renamed;
    }
}
