package org.entente.participant.peer.trust;

import java.util.List;
import java.util.stream.Stream;
import org.entente.participant.identity.KeyLineage;
import org.jspecify.annotations.Nullable;

/**
 * A trusted participant.
 *
 * @param pinned the fingerprint on the card that the operator gave
 * @param fingerprint the newest key that the peer has proved: no older one opens a connection
 * @param formerKeys the keys before that, whose signatures still hold
 */
public record Peer(
        String name, @Nullable String url, Source source, String pinned, String fingerprint, List<String> formerKeys) {

    private static final int MAX_FORMER_KEYS = 64;

    /** Where the card came from. */
    public enum Source {
        CONFIGURATION,
        API
    }

    static Peer of(Card card, Source source) {
        return new Peer(card.name(), card.url(), source, card.fingerprint(), card.fingerprint(), List.of());
    }

    /** Whether the key is or was this peer's. */
    boolean owns(String key) {
        return key.equals(fingerprint) || key.equals(pinned) || formerKeys.contains(key);
    }

    /** With the url of a card for the same key. An old card never brings a retired key back. */
    Peer updated(Card card, Source from) {
        return new Peer(name, card.url(), from, card.fingerprint(), fingerprint, formerKeys);
    }

    Peer following(KeyLineage lineage) {
        List<String> former = Stream.concat(formerKeys.stream(), lineage.fingerprints().stream())
                .filter(key -> !key.equals(lineage.fingerprint()))
                .distinct()
                .toList();
        List<String> newest = former.subList(Math.max(0, former.size() - MAX_FORMER_KEYS), former.size());
        return new Peer(name, url, source, pinned, lineage.fingerprint(), List.copyOf(newest));
    }
}
