package org.entente.federation.protocol;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;

/** Collects the effects of the event that is being handled, in the order in which they must be carried out. */
final class PendingEffects {
    private final UUID session;
    private final Notary notary;
    private List<Effect> effects = new ArrayList<>();

    PendingEffects(UUID session, Notary notary) {
        this.session = session;
        this.notary = notary;
    }

    void add(Effect effect) {
        effects.add(effect);
    }

    void gossip(Collection<String> members, GossipMessage gossip) {
        if (!members.isEmpty()) {
            announce(members, Frame.Kind.GOSSIP, ProtocolCodec.write(gossip));
        }
    }

    /** Sends a message that belongs to no step to those of the members that are trusted peers. */
    void announce(Collection<String> members, Frame.Kind kind, byte[] message) {
        var key = new Frame.Key(session, notary.name(), kind, 0, ProtocolCodec.shortDigest(message));
        List<Frame> frames = Frame.split(key, Topic.AGREEMENT, message);
        members.stream()
                .filter(member -> !member.equals(notary.name()) && notary.trusts(member))
                .forEach(peer -> frames.forEach(frame -> add(new Effect.Send(peer, frame))));
    }

    List<Effect> drain() {
        List<Effect> drained = effects;
        effects = new ArrayList<>();
        return drained;
    }
}
