package org.entente.acceptance.peer;

import java.util.Random;
import java.util.UUID;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;

/** Frames whose payload follows from their step. */
final class Frames {
    static final UUID SESSION = UUID.fromString("8d0f6c1e-52a7-4b39-9e44-0c7a1f2b6d35");

    private Frames() {}

    static Frame of(String sender, long step, int bytes) {
        return of(new Frame.Key(SESSION, sender, Frame.Kind.UP, 1, step), bytes);
    }

    static Frame of(Frame.Key key, int bytes) {
        byte[] payload = new byte[bytes];
        new Random(key.step()).nextBytes(payload);
        return new Frame(key, Topic.TRAINING, 0, 1, payload);
    }
}
