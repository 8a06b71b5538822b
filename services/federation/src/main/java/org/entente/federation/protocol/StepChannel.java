package org.entente.federation.protocol;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.message.Frame;
import org.jspecify.annotations.Nullable;

/** Sends and takes the messages of one epoch's current step. Members are known by their positions in the roster. */
final class StepChannel {
    private static final int MAX_KEPT_FRAMES = 256;

    private final UUID session;
    private final int epoch;
    private final List<String> roster;
    private final String self;
    private final ReceivedFrames received;
    private final PendingEffects effects;
    private final Deque<Effect.Send> kept = new ArrayDeque<>();
    private long step;

    StepChannel(
            UUID session,
            int epoch,
            List<String> roster,
            String self,
            ReceivedFrames received,
            PendingEffects effects) {
        this.session = session;
        this.epoch = epoch;
        this.roster = roster;
        this.self = self;
        this.received = received;
        this.effects = effects;
    }

    long step() {
        return step;
    }

    void nextStep() {
        step++;
        received.drop(key -> key.kind().stepped() && key.step() < step);
    }

    void send(Collection<Integer> members, Frame.Kind kind, Topic topic, byte[] message) {
        if (message.length > Term.MAX_MESSAGE_BYTES) {
            throw new SessionFailure(
                    SessionFailure.Cause.LIMIT_EXCEEDED,
                    self + " would have to send a message of " + message.length + " bytes, and the limit is "
                            + Term.MAX_MESSAGE_BYTES + ". Train with fewer features or classes.");
        }
        List<Frame> frames = Frame.split(new Frame.Key(session, self, kind, epoch, step), topic, message);
        for (int member : members) {
            for (Frame frame : frames) {
                var send = new Effect.Send(roster.get(member), frame);
                effects.add(send);
                kept.add(send);
            }
        }
        while (kept.size() > MAX_KEPT_FRAMES && kept.element().frame().key().step() < step - 1) {
            kept.remove();
        }
    }

    byte @Nullable [] take(int member, Frame.Kind kind) {
        return received.take(new Frame.Key(session, roster.get(member), kind, epoch, step));
    }

    /** Every member has reached this step, so nothing sent so far can be missed. */
    void allArrived() {
        kept.clear();
    }

    /** Sends the very same frames again, for one that was lost after its delivery had been confirmed. */
    void resend(String peer, GossipMessage.Position missing) {
        kept.stream()
                .filter(send -> send.peer().equals(peer)
                        && missing.epoch() == epoch
                        && missing.step() == send.frame().key().step())
                .forEach(effects::add);
    }
}
