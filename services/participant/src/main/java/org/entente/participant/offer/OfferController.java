package org.entente.participant.offer;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.entente.participant.peer.PeerOffers;
import org.entente.participant.peer.link.HttpPeerNetwork;
import org.entente.participant.peer.trust.PeerDirectory;
import org.entente.participant.web.Page;
import org.entente.participant.web.Paging;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Offers", description = "What sites show each other of their datasets before any session.")
class OfferController {
    private static final String DATASET = "The dataset's name.";

    private final DatasetOffers offers;
    private final OfferAnnouncer announcer;
    private final PeerDirectory peers;
    private final HttpPeerNetwork network;

    OfferController(DatasetOffers offers, OfferAnnouncer announcer, PeerDirectory peers, HttpPeerNetwork network) {
        this.offers = offers;
        this.announcer = announcer;
        this.peers = peers;
        this.network = network;
    }

    @PutMapping("/datasets/{name}/offer")
    @Operation(
            summary = "Offer a dataset to peers",
            description =
                    "Shows them its name, and its columns' names and types, but no row or count. It approves nothing, and replaces any earlier offer.")
    DatasetOffer putOffer(
            @PathVariable @Parameter(description = DATASET, example = "heart") String name,
            @RequestBody DatasetOffer offer) {
        offers.set(name, offer);
        announcer.changed();
        return offers.of(name);
    }

    @GetMapping("/datasets/{name}/offer")
    @Operation(summary = "Show a dataset's offer", description = "Without one, the list of peers is empty.")
    DatasetOffer getOffer(@PathVariable @Parameter(description = DATASET, example = "heart") String name) {
        return offers.of(name);
    }

    @GetMapping("/peers/{name}/datasets")
    @Operation(
            summary = "List what a peer offers this site",
            description = "By name. The peer is asked now. One of release 1 offers nothing.")
    Page<PeerOffers.OfferedDataset> listPeerDatasets(
            @PathVariable @Parameter(description = "The peer's name.", example = "budapest") String name,
            Paging paging) {
        return paging.slice(network.offersOf(peers.get(name).name()).datasets(), PeerOffers.OfferedDataset::name);
    }
}
