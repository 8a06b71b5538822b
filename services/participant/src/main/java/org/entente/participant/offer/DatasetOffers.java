package org.entente.participant.offer;

import java.util.List;
import org.entente.participant.audit.Audit;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.peer.PeerOffers;
import org.entente.participant.peer.trust.PeerDirectory;
import org.entente.participant.session.consent.ProposedColumns;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.json.JsonMapper;

/** The offers that this site's stewards have made. One outlasts a new upload, and goes when its dataset is erased. */
@Component
final class DatasetOffers implements PeerOffers.Source {
    private static final int LONGEST_DESCRIPTION = 1000;

    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final JsonMapper json;
    private final Datasets datasets;
    private final PeerDirectory peers;
    private final ProposedColumns proposals;
    private final Audit audit;

    DatasetOffers(
            JdbcClient jdbc,
            TransactionTemplate transactions,
            JsonMapper json,
            Datasets datasets,
            PeerDirectory peers,
            ProposedColumns proposals,
            Audit audit) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.json = json;
        this.datasets = datasets;
        this.peers = peers;
        this.proposals = proposals;
        this.audit = audit;
    }

    /** Ends the request with a 404 if there is no such dataset. */
    DatasetOffer of(String dataset) {
        return jdbc.sql("SELECT peers, description FROM dataset_offer WHERE dataset = ?")
                .param(datasets.current(dataset).name())
                .query((row, index) -> new DatasetOffer(
                        List.of(json.readValue(row.getString("peers"), String[].class)), row.getString("description")))
                .optional()
                .orElse(DatasetOffer.NONE);
    }

    void set(String dataset, DatasetOffer offer) {
        transactions.executeWithoutResult(transaction -> {
            String name = datasets.current(dataset).name();
            check(offer);
            List<String> shown = offer.peers().stream().distinct().toList();
            jdbc.sql("INSERT OR REPLACE INTO dataset_offer VALUES (?, ?, ?)")
                    .params(name, json.writeValueAsString(shown))
                    .param(offer.description())
                    .update();
            audit.record(
                    "dataset.offer",
                    name,
                    shown.isEmpty() ? "Offered to nobody." : "Offered to " + String.join(", ", shown) + ".");
        });
    }

    @Override
    public PeerOffers shownTo(String peer) {
        List<Offered> offered = jdbc.sql("""
                SELECT dataset, description FROM dataset_offer
                WHERE EXISTS (SELECT 1 FROM json_each(peers) WHERE value = ?) ORDER BY dataset""")
                .param(peer)
                .query((row, index) -> new Offered(row.getString("dataset"), row.getString("description")))
                .list();
        return new PeerOffers(
                offered.stream()
                        .flatMap(offer -> datasets.find(offer.dataset()).stream()
                                .map(rows -> new PeerOffers.OfferedDataset(
                                        rows.name(),
                                        offer.description(),
                                        ProposedColumns.shown(rows.table().columns(), true))))
                        .toList(),
                proposals.shownTo(peer));
    }

    private record Offered(String dataset, @Nullable String description) {}

    private void check(DatasetOffer offer) {
        String description = offer.description();
        if (description != null && description.length() > LONGEST_DESCRIPTION) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST, "description takes " + LONGEST_DESCRIPTION + " characters at most.");
        }
        for (String peer : offer.peers()) {
            if (peers.find(peer).isEmpty()) {
                throw new ApiException(
                        ProblemType.INVALID_REQUEST,
                        "peers names '" + peer
                                + "', which this site does not trust. Add its card with POST /api/v1/peers.");
            }
        }
    }
}
