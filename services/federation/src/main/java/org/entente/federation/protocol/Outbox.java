package org.entente.federation.protocol;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;

/** The effects of the event in hand. */
final class Outbox {
    private final UUID session;
    private final Notary notary;
    private List<Effect> effects = new ArrayList<>();

    Outbox(UUID session, Notary notary) {
        this.session = session;
        this.notary = notary;
    }

    void add(Effect effect) {
        effects.add(effect);
    }

    void gossip(Collection<String> members, Gossip gossip) {
        if (!members.isEmpty()) {
            announce(members, Frame.Kind.GOSSIP, Codec.write(gossip));
        }
    }

    /** Sends a message that belongs to no step to those of the members that are trusted peers. */
    void announce(Collection<String> members, Frame.Kind kind, byte[] message) {
        var key = new Frame.Key(session, notary.name(), kind, 0, Codec.shortDigest(message));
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
