package org.entente.participant.peer.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.CRC32C;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;
import org.entente.participant.peer.FrameSink;
import org.entente.participant.peer.FrameSink.Direction;
import org.entente.participant.peer.Refusal;
import org.entente.participant.peer.Refusal.Reason;
import org.entente.participant.peer.link.PeerBodies.Declined;

/** Passes one peer's frames on, whether it pushed them or they came in the answer to a poll. */
final class FrameReceiver {
    /** A checksum is enough: a sender that forges a collision has only sent a repeat, which changes nothing. */
    private record Content(Topic topic, int parts, int length, long checksum) {
        static Content of(Frame frame) {
            var checksum = new CRC32C();
            checksum.update(frame.payload());
            return new Content(frame.topic(), frame.parts(), frame.payload().length, checksum.getValue());
        }
    }

    private final String peer;
    private final FrameSink sink;
    private final PeerMetrics metrics;
    private final Map<FrameId, Content> taken = Collections.synchronizedMap(new LruMap<>(2048));

    FrameReceiver(String peer, FrameSink sink, PeerMetrics metrics) {
        this.peer = peer;
        this.sink = sink;
        this.metrics = metrics;
    }

    /** Gives the frames that were not taken, or throws if the body is not frames, and then takes none. */
    List<Declined> receive(byte[] body) throws Refusal {
        List<Frame> frames;
        try {
            frames = PeerBodies.frames(body);
        } catch (Refusal refusal) {
            metrics.refused(String.valueOf(refusal.getMessage()));
            throw refusal;
        }
        List<Declined> declined = new ArrayList<>();
        for (int index = 0; index < frames.size(); index++) {
            try {
                take(frames.get(index));
            } catch (Refusal refusal) {
                var one = new Declined(index, refusal.reason().status(), String.valueOf(refusal.getMessage()));
                declined.add(one);
                if (!one.forNow()) {
                    metrics.refused(one.detail());
                }
            }
        }
        return declined;
    }

    void forget(UUID session) {
        taken.keySet().removeIf(id -> id.key().session().equals(session));
    }

    private void take(Frame frame) throws Refusal {
        if (!frame.key().sender().equals(peer)) {
            throw new Refusal(
                    Reason.FORBIDDEN,
                    "The frame's sender is forged: the connection proved " + peer + ", and the frame says "
                            + frame.key().sender() + ".");
        }
        Content content = Content.of(frame);
        Content before = taken.get(FrameId.of(frame));
        if (before != null && !before.equals(content)) {
            throw new Refusal(Reason.CONFLICT, "The frame repeats an earlier one with another body.");
        }
        sink.receive(frame);
        taken.put(FrameId.of(frame), content);
        metrics.count(frame, Direction.RECEIVED);
    }
}
