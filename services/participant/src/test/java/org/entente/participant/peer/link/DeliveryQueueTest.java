package org.entente.participant.peer.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;
import org.entente.federation.message.Frame.Kind;
import org.entente.participant.peer.wire.PeerTiming;
import org.junit.jupiter.api.Test;

class DeliveryQueueTest {
    private static final UUID SESSION = new UUID(1, 2);
    private static final int EPOCHS = 20_000;

    @Test
    void gossipForAPeerOutOfReachMakesRoomAndAnEndStays() {
        var queue = new DeliveryQueue(new PeerTiming(8000));
        queue.add(frame(Kind.END, 0));
        for (int epoch = 1; epoch <= EPOCHS; epoch++) {
            assertThat(queue.add(frame(Kind.GOSSIP, epoch))).isTrue();
        }

        assertThat(queue.drop(key -> key.step() <= 1 || key.step() == EPOCHS))
                .extracting(frame -> frame.key().step())
                .containsExactly(0L, (long) EPOCHS);
    }

    private static Frame frame(Kind kind, long digest) {
        return new Frame(new Frame.Key(SESSION, "a", kind, 0, digest), Topic.AGREEMENT, 0, 1, new byte[0]);
    }
}
