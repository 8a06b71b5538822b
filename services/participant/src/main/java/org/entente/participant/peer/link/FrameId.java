package org.entente.participant.peer.link;

import org.entente.federation.message.Frame;

/** What makes two frames repeats of each other. */
record FrameId(Frame.Key key, int part) {
    static FrameId of(Frame frame) {
        return new FrameId(frame.key(), frame.part());
    }
}
