package org.entente.acceptance.peer;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.entente.federation.message.Frame;
import org.entente.participant.peer.FrameSink;
import org.entente.participant.peer.Refusal;

/** Keeps all that the network tells it. */
final class RecordingSink implements FrameSink {

    /** Sees each frame first, and may refuse it. */
    interface Gate {
        void pass(Frame frame) throws Refusal;
    }

    final List<Frame> received = new CopyOnWriteArrayList<>();
    final List<String> refusals = new CopyOnWriteArrayList<>();
    final AtomicInteger linkChanges = new AtomicInteger();
    final AtomicLong bytesSent = new AtomicLong();
    volatile Gate gate = frame -> {};

    @Override
    public void receive(Frame frame) throws Refusal {
        gate.pass(frame);
        received.add(frame);
    }

    @Override
    public void linkChanged(String peer) {
        linkChanges.incrementAndGet();
    }

    @Override
    public void refused(String peer, Frame frame, String detail) {
        refusals.add(peer + " " + frame.key().step() + ": " + detail);
    }

    @Override
    public void counted(String peer, Frame frame, Direction direction) {
        bytesSent.addAndGet(direction == Direction.SENT ? frame.size() : 0);
    }

    List<Long> steps() {
        return received.stream().map(frame -> frame.key().step()).toList();
    }
}
