package org.entente.acceptance.session;

import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.entente.acceptance.support.Api;
import org.entente.federation.message.Frame;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.peer.FrameSink;
import org.entente.participant.peer.Refusal;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;

/** Sits between a participant's network and its sessions, to record frames or to hold a session in mid-training. */
@Primary
@Import(Brake.class)
public class Wiretap implements FrameSink {
    static final String PROPERTY = "spring.main.sources=" + Wiretap.class.getName();

    record Seen(String peer, Frame frame, Direction direction) {}

    final List<Seen> seen = new CopyOnWriteArrayList<>();
    final List<String> refusals = new CopyOnWriteArrayList<>();
    volatile boolean recording;

    private final FrameSink sessions;
    private final List<Frame> held = new ArrayList<>();
    private long holdFrom = Long.MAX_VALUE;

    Wiretap(@Qualifier("frameRouter") FrameSink sessions) {
        this.sessions = sessions;
    }

    static Wiretap at(LocalParticipant site) {
        return site.bean(Wiretap.class);
    }

    /** Frames of this step and later ones are acknowledged, but not handed on. */
    synchronized void holdFrom(long step) {
        holdFrom = step;
    }

    void awaitHeld() {
        await().atMost(Api.PATIENCE).until(this::holding);
    }

    synchronized void release() throws Refusal {
        holdFrom = Long.MAX_VALUE;
        for (Frame frame : held) {
            sessions.receive(frame);
        }
        held.clear();
    }

    @Override
    public synchronized void receive(Frame frame) throws Refusal {
        if (frame.key().kind().stepped() && frame.key().step() >= holdFrom) {
            held.add(frame);
        } else {
            sessions.receive(frame);
        }
    }

    @Override
    public void linkChanged(String peer) {
        sessions.linkChanged(peer);
    }

    @Override
    public void refused(String peer, Frame frame, String detail) {
        refusals.add(detail);
        sessions.refused(peer, frame, detail);
    }

    @Override
    public void counted(String peer, Frame frame, Direction direction) {
        if (recording) {
            seen.add(new Seen(peer, frame, direction));
        }
        sessions.counted(peer, frame, direction);
    }

    private synchronized boolean holding() {
        return !held.isEmpty();
    }
}
