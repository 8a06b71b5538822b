package org.entente.participant.peer.trust;

import org.entente.federation.protocol.Notary;
import org.entente.participant.identity.Identity;
import org.entente.participant.identity.KeyLineage;
import org.entente.participant.identity.StatementSignature;
import org.springframework.stereotype.Component;

/** Accepts a member's signature by the pinned key, by one handed down from it, or by one that it replaced. */
@Component
final class PinnedNotary implements Notary {
    private final Identity identity;
    private final PeerDirectory directory;

    PinnedNotary(Identity identity, PeerDirectory directory) {
        this.identity = identity;
        this.directory = directory;
    }

    @Override
    public String name() {
        return identity.name();
    }

    @Override
    public boolean trusts(String member) {
        return member.equals(name()) || directory.find(member).isPresent();
    }

    @Override
    public byte[] sign(byte[] content) {
        return StatementSignature.make(identity.key(), content);
    }

    @Override
    public boolean verify(String member, byte[] content, byte[] signature) {
        return StatementSignature.signer(content, signature)
                .filter(signer -> speaksFor(member, signer))
                .isPresent();
    }

    private boolean speaksFor(String member, KeyLineage signer) {
        if (member.equals(name())) {
            return identity.key().lineage().fingerprints().contains(signer.fingerprint());
        }
        return directory
                .find(member)
                .filter(peer -> peer.owns(signer.fingerprint()) || signer.descendsFrom(peer.fingerprint()))
                .isPresent();
    }
}
