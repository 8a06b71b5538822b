package org.entente.participant.session.consent;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.entente.federation.protocol.Notary;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.dataset.DatasetVersion;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.peer.PeerOffers;
import org.entente.participant.peer.link.HttpPeerNetwork;
import org.entente.participant.session.run.SessionActor;
import org.entente.participant.session.run.SessionRegistry;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.session.store.SessionSnapshot;
import org.entente.participant.web.ApiException;
import org.entente.svm.internal.Identifiers;
import org.entente.svm.table.Column;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Shows those who have yet to approve this site's proposals its columns, and asks other proposers for theirs. */
@Component
public final class ProposedColumns {
    private static final int MOST_COLUMNS = 2000;

    private final SessionRegistry sessions;
    private final Datasets datasets;
    private final HttpPeerNetwork network;
    private final String self;

    ProposedColumns(SessionRegistry sessions, Datasets datasets, HttpPeerNetwork network, Notary notary) {
        this.sessions = sessions;
        this.datasets = datasets;
        this.network = network;
        this.self = notary.name();
    }

    /** The names and types of columns, but for a name that reads like a cell of a row. */
    public static List<PeerOffers.OfferedColumn> shown(List<Column> columns, boolean withTypes) {
        return columns.stream()
                .filter(column -> !Identifiers.freeText(column.name()) && !Identifiers.shapedLikeOne(column.name()))
                .limit(MOST_COLUMNS)
                .map(column -> new PeerOffers.OfferedColumn(column.name(), withTypes ? type(column) : null))
                .toList();
    }

    static String type(Column column) {
        return column.type().name().toLowerCase(Locale.ROOT);
    }

    /** Only once this site has approved, and only the names that the session itself would send. */
    public List<PeerOffers.ColumnsOfProposal> shownTo(String peer) {
        List<PeerOffers.ColumnsOfProposal> proposals = new ArrayList<>();
        for (SessionActor actor : sessions.unfinished()) {
            SessionSnapshot session = actor.snapshot();
            DatasetConsent consent = actor.consent();
            if (consent != null
                    && session.proposer().equals(self)
                    && session.members().contains(peer)
                    && !session.approved().contains(peer)) {
                SessionSpec spec = SessionSpec.fromJson(session.spec());
                // Types are read from the rows, so under privacy they stay here.
                datasets.pinned(session.id())
                        .map(rows -> shown(used(spec, consent.rename(rows.table(), spec)), spec.privacy() == null))
                        .ifPresent(columns -> proposals.add(new PeerOffers.ColumnsOfProposal(session.id(), columns)));
            }
        }
        return proposals;
    }

    /** It may dial the proposer. */
    public ProposerComparison compare(SessionSnapshot session, SessionSpec spec, DatasetConsent consent) {
        DatasetVersion rows = datasets.current(consent.dataset());
        List<Column> renamed = SiteRehearsal.renamed(spec, consent, rows).columns();
        return ProposerComparison.of(spec, ofProposer(session), rows.table().columns(), renamed);
    }

    private @Nullable List<PeerOffers.OfferedColumn> ofProposer(SessionSnapshot session) {
        try {
            return network.offersOf(session.proposer()).proposals().stream()
                    .filter(proposal -> proposal.session().equals(session.id()))
                    .findFirst()
                    .map(PeerOffers.ColumnsOfProposal::columns)
                    .orElse(null);
        } catch (ApiException unreachable) {
            return null;
        }
    }

    private static List<Column> used(SessionSpec spec, Table table) {
        Set<String> required = DatasetFit.keys(DatasetFit.requiredColumns(spec).keySet());
        Set<String> excluded = DatasetFit.keys(DatasetFit.listed(spec.exclude()));
        return table.columns().stream()
                .filter(column -> required.contains(Names.key(column.name()))
                        || (spec.columns() == null && !excluded.contains(Names.key(column.name()))))
                .toList();
    }
}
