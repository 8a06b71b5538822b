package org.entente.participant.peer.trust;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.entente.participant.CannotStart;
import org.entente.participant.identity.Identity;
import org.entente.participant.identity.KeyLineage;
import org.entente.participant.peer.trust.Peer.Source;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.springframework.stereotype.Component;

/** Whom this participant trusts. Reading never waits, and a change holds from the moment it is stored. */
@Component
public final class PeerDirectory {
    private static final int MAX_PEERS = 256;

    private final Identity identity;
    private final PeerTable table;
    private final Map<String, Peer> peers = new ConcurrentHashMap<>();
    private final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();

    PeerDirectory(Identity identity, PeerTable table, ConfiguredPeers configured) {
        this.identity = identity;
        this.table = table;
        table.all().forEach(peer -> peers.put(peer.name(), peer));
        configure(configured.peers());
    }

    public Collection<Peer> all() {
        return List.copyOf(peers.values());
    }

    public Optional<Peer> find(String name) {
        return Optional.ofNullable(peers.get(name));
    }

    public Peer get(String name) {
        return find(name)
                .orElseThrow(() -> new ApiException(
                        ProblemType.NOT_FOUND,
                        "There is no peer named " + name + ". Trust its card with POST /api/v1/peers."));
    }

    /** The peer from whose present key this lineage descends. */
    public Optional<Peer> ownerOf(KeyLineage lineage) {
        return peers.values().stream()
                .filter(peer -> lineage.descendsFrom(peer.fingerprint()))
                .findFirst();
    }

    /** The listener is given the name of a peer that came, went or changed. */
    public void onChange(Consumer<String> listener) {
        listeners.add(listener);
    }

    /** Pins a card. Another card for the same name and key changes the url. */
    public synchronized Peer trust(Card given) {
        Card card = given.checked();
        Peer known = peers.get(card.name());
        if (known != null && known.source() == Source.CONFIGURATION) {
            if (known.owns(card.fingerprint()) && known.equals(known.updated(card, known.source()))) {
                return known;
            }
            throw configured(known);
        }
        if (known != null && !known.owns(card.fingerprint())) {
            throw new ApiException(
                    ProblemType.ALREADY_EXISTS,
                    card.name() + " is trusted with another key. If it really has a new one, delete the peer first.");
        }
        return pin(card, Source.API);
    }

    public synchronized void remove(String name) {
        Peer peer = get(name);
        if (peer.source() == Source.CONFIGURATION) {
            throw configured(peer);
        }
        drop(peer);
    }

    /** Moves the pin to the newest key of a lineage. The peer must have proved that it holds that key. */
    public synchronized void follow(String name, KeyLineage proved) {
        Peer peer = peers.get(name);
        if (peer != null && proved.descendsFrom(peer.fingerprint())) {
            Peer followed = peer.following(proved);
            if (!followed.equals(peer)) {
                table.follow(peer, followed);
                publish(followed);
            }
        }
    }

    /** The configuration overrules the stored peers, but keeps what was learned of a key that it still names. */
    private void configure(List<Card> given) {
        try {
            List<Card> cards = given.stream()
                    .filter(card -> !identity.name().equals(card.name()))
                    .map(PeerDirectory::checkedForStart)
                    .toList();
            Set<String> names = new HashSet<>();
            for (Card card : cards) {
                if (!names.add(card.name())) {
                    throw new CannotStart("entente.peers lists " + card.name() + " twice. Keep one.");
                }
            }
            all().stream().filter(peer -> overruled(peer, cards)).forEach(this::drop);
            cards.forEach(card -> pin(card, Source.CONFIGURATION));
        } catch (ApiException e) {
            throw new CannotStart("entente.peers: " + e.getMessage(), e);
        }
    }

    private static Card checkedForStart(Card card) {
        try {
            return card.checked();
        } catch (ApiException e) {
            throw new CannotStart("entente.peers, the card of " + card.name() + ": " + e.getMessage(), e);
        }
    }

    private static boolean overruled(Peer stored, List<Card> cards) {
        return cards.stream()
                .filter(card -> card.name().equals(stored.name()))
                .findFirst()
                .map(card -> !stored.owns(card.fingerprint()))
                .orElse(stored.source() == Source.CONFIGURATION);
    }

    private Peer pin(Card card, Source source) {
        requireUnique(card);
        Peer known = peers.get(card.name());
        if (known == null && peers.size() >= MAX_PEERS) {
            throw new ApiException(
                    ProblemType.CONFLICT, "A participant trusts at most " + MAX_PEERS + " peers. Delete one first.");
        }
        Peer peer = known == null ? Peer.of(card, source) : known.updated(card, source);
        if (!peer.equals(known)) {
            table.trust(peer);
            publish(peer);
        }
        return peer;
    }

    private void requireUnique(Card card) {
        if (card.name().equals(identity.name())
                || identity.key().lineage().fingerprints().contains(card.fingerprint())) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST,
                    "The card of " + card.name() + " has this participant's own name or key. Give another"
                            + " participant's card, and each participant an entente.name of its own.");
        }
        for (Peer other : peers.values()) {
            if (!other.name().equals(card.name()) && other.fingerprint().equals(card.fingerprint())) {
                throw new ApiException(
                        ProblemType.ALREADY_EXISTS,
                        "The key of " + card.name() + " is already trusted as " + other.name()
                                + ". A key has one name: delete that peer first.");
            }
        }
    }

    private void publish(Peer peer) {
        peers.put(peer.name(), peer);
        listeners.forEach(listener -> listener.accept(peer.name()));
    }

    private void drop(Peer peer) {
        table.remove(peer);
        peers.remove(peer.name());
        listeners.forEach(listener -> listener.accept(peer.name()));
    }

    private static ApiException configured(Peer peer) {
        return new ApiException(
                ProblemType.CONFLICT, peer.name() + " comes from entente.peers. Change it there, and restart.");
    }
}
