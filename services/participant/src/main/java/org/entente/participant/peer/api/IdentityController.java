package org.entente.participant.peer.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.entente.participant.Release;
import org.entente.participant.identity.Identity;
import org.entente.participant.peer.link.HttpPeerNetwork;
import org.entente.participant.peer.trust.Card;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/identity")
@Tag(name = "Identity", description = "This participant's card and key.")
class IdentityController {
    private final Identity identity;
    private final HttpPeerNetwork network;

    IdentityController(Identity identity, HttpPeerNetwork network) {
        this.identity = identity;
        this.network = network;
    }

    @GetMapping
    @Operation(
            summary = "Show this participant's card",
            description = "Give it to each other organization, which posts it unchanged to its own /peers. The"
                    + " header Entente-Version names the release that runs here.")
    ResponseEntity<Card> getIdentity(
            @Parameter(
                            description =
                                    "Whether to put the version on the card too. Release 0.1 refuses such a card.",
                            example = "true")
                    @RequestParam(defaultValue = "false")
                    boolean version) {
        Card card = network.card();
        return ResponseEntity.ok()
                .header("Entente-Version", Release.version())
                .body(version ? new Card(card.name(), card.url(), card.fingerprint(), Release.version()) : card);
    }

    @PostMapping("/rotate")
    @Operation(
            summary = "Replace the key",
            description = "The old key endorses the new one and is erased. Peers follow by themselves, also those that"
                    + " are offline now, and sessions go on. Answers with the new card. Take a backup afterwards.")
    Card rotateKey() {
        identity.rotate();
        return network.card();
    }
}
