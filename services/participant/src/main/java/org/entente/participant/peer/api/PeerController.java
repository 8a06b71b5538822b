package org.entente.participant.peer.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import org.entente.federation.protocol.Link;
import org.entente.participant.peer.link.HttpPeerNetwork;
import org.entente.participant.peer.link.PeerCheck;
import org.entente.participant.peer.trust.Card;
import org.entente.participant.peer.trust.Peer;
import org.entente.participant.peer.trust.PeerDirectory;
import org.entente.participant.web.Page;
import org.entente.participant.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.UriUtils;

@RestController
@RequestMapping("/api/v1/peers")
@Tag(name = "Peers", description = "The other participants that this one trusts.")
class PeerController {
    private static final String NAME = "The peer's name.";

    private final PeerDirectory directory;
    private final HttpPeerNetwork network;

    PeerController(PeerDirectory directory, HttpPeerNetwork network) {
        this.directory = directory;
        this.network = network;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Trust a card",
            description = "Takes effect at once, and the peer need not be running. A card for a known name and key"
                    + " changes the url; one with another key is a conflict.")
    ResponseEntity<PeerView> trustPeer(@RequestBody Card card) {
        Peer peer = directory.trust(card);
        String segment = UriUtils.encodePathSegment(peer.name(), StandardCharsets.UTF_8);
        return ResponseEntity.created(URI.create("/api/v1/peers/" + segment)).body(view(peer, null));
    }

    @GetMapping
    @Operation(summary = "List the peers", description = "By name, with the state of each link as last seen.")
    Page<PeerView> listPeers(Paging paging) {
        return paging.slice(directory.all(), Peer::name).map(peer -> view(peer, null));
    }

    @GetMapping("/{name}")
    @Operation(
            summary = "Check a peer",
            description = "Dials it now, and says whether it answers, and if not, why. A silent peer takes some"
                    + " seconds.")
    PeerView getPeer(@Parameter(description = NAME, example = "budapest") @PathVariable String name) {
        PeerCheck check = network.check(name).orElse(null);
        return view(directory.get(name), check);
    }

    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Stop trusting a peer",
            description = "Its connections are closed and its key is refused from now on. Frames that waited for it"
                    + " are dropped.")
    void deletePeer(@Parameter(description = NAME, example = "budapest") @PathVariable String name) {
        directory.remove(name);
    }

    private PeerView view(Peer peer, @Nullable PeerCheck check) {
        Link link = network.link(peer.name());
        return new PeerView(
                peer.name(),
                peer.url(),
                peer.fingerprint(),
                peer.source(),
                link.health(),
                link.up() ? null : link.error(),
                network.lastRefusal(peer.name()).orElse(null),
                check);
    }
}
