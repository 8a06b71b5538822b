package org.entente.federation.protocol;

import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.entente.federation.message.Frame;
import tools.jackson.databind.node.ObjectNode;

/** Makes today's session look like release 1, by taking the fields that speak of versions out of its input and output. */
final class FirstRelease {
    private FirstRelease() {}

    static Event reads(Event event, String reader) {
        if (event instanceof Event.Restore restore) {
            return new Event.Restore(withoutCeiling(restore.stored()));
        }
        if (event instanceof Event.Receive receive && receive.frame().key().kind() == Frame.Kind.GOSSIP) {
            // Its own join would come back altered, and so look like a second one for the same epoch.
            return new Event.Receive(withJoins(
                    receive.frame(),
                    gossip -> gossip.joins().stream()
                            .filter(join -> !join.author().equals(reader))));
        }
        return event;
    }

    static Effect writes(Effect effect, Notary author) {
        if (effect instanceof Effect.Persist persist) {
            return new Effect.Persist(withoutCeiling(persist.stored()));
        }
        if (effect instanceof Effect.Send send && send.frame().key().kind() == Frame.Kind.GOSSIP) {
            return new Effect.Send(
                    send.peer(),
                    withJoins(
                            send.frame(),
                            gossip -> gossip.joins().stream()
                                    .map(join -> join.author().equals(author.name())
                                            ? withoutVersions(join, gossip, author)
                                            : join)));
        }
        return effect;
    }

    /** The same gossip with these joins, and with no strict ones. */
    private static Frame withJoins(Frame frame, Function<GossipMessage, Stream<SignedEnvelope>> joins) {
        GossipMessage real = ProtocolCodec.read(frame.payload(), GossipMessage.class);
        var older = new GossipMessage(
                real.proposal(), joins.apply(real).toList(), List.of(), real.reaches(), real.probe(), real.missing());
        return ThreeSites.with(frame, ProtocolCodec.write(older));
    }

    private static SignedEnvelope withoutVersions(SignedEnvelope join, GossipMessage gossip, Notary author) {
        String digest =
                HexFormat.of().formatHex(ProtocolCodec.sha256(gossip.proposal().content()));
        return SignedEnvelope.by(
                author,
                "join/" + digest,
                ProtocolCodec.read(join.content(), ObjectNode.class).without("versions"));
    }

    private static byte[] withoutCeiling(byte[] stored) {
        ProtocolCodec.Packed<ObjectNode> record = ProtocolCodec.unpack(stored, ObjectNode.class);
        return ProtocolCodec.pack(record.head().without("ceiling"), record.tail());
    }
}
