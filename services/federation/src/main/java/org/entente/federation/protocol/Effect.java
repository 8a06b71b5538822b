package org.entente.federation.protocol;

import java.time.Instant;
import org.entente.federation.flow.Progress;
import org.entente.federation.message.Frame;

/** Something that the service must do for a session. Effects are carried out in the order given. */
public sealed interface Effect {

    /** Replace the session's stored record. It must be on disk before any later effect; if it cannot be, stop. */
    record Persist(byte[] stored) implements Effect {}

    /** Deliver a frame, in any order, retrying until the peer has taken or refused it. */
    record Send(String peer, Frame frame) implements Effect {}

    /** Undelivered frames of the epochs before this one are of no more use. */
    record Abandon(int beforeEpoch) implements Effect {}

    /** Raise {@link Event.Compute} as soon as a processor is free. */
    record Compute() implements Effect {}

    /** Raise {@link Event.Tick} at that time, in place of any tick asked for before. */
    record Wake(Instant at) implements Effect {}

    /** Keep this checkpoint and the two before it. If one is lost, some rounds are merely repeated. */
    record Save(Checkpoint checkpoint, byte[] state) implements Effect {}

    /** A round is over. After a restart, the rounds since the checkpoint come again. */
    record Report(Progress progress) implements Effect {}

    /** The session's users should know this. */
    record Warn(String warning) implements Effect {}

    /** A message was dropped; {@code what} completes the sentence "PEER sent …". */
    record Refuse(String peer, String what) implements Effect {}

    /** A defect has failed the session. It is for this site's log alone: the other members learn only its class. */
    record Fault(Throwable cause) implements Effect {}

    /**
     * All members have agreed on this value of the flow. It comes before the record that says so, and may come again
     * after a crash. An online session publishes once in each epoch that converges.
     */
    record Publish(int epoch, byte[] result) implements Effect {}
}
