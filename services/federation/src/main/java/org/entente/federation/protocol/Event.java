package org.entente.federation.protocol;

import org.entente.federation.flow.SessionFailure;
import org.entente.federation.message.Frame;

/** Something that happens to a session at this member. */
public sealed interface Event {

    /** This member proposes the session, and so approves it. */
    record Propose(Terms terms) implements Event {}

    /** This member proposes the session, but has yet to {@link Approve} it like any other member. */
    record ProposeUnapproved(Terms terms) implements Event {}

    /** The process has started again, with the last record that {@link Effect.Persist} gave it. */
    record Restore(byte[] stored) implements Event {}

    /** A frame has arrived, and its sender is the peer that the connection proved. */
    record Receive(Frame frame) implements Event {}

    /** This site consents. */
    record Approve() implements Event {}

    /** This site ends the session: a rejection, a cancellation or a fault of its own, by the failure's cause. */
    record Stop(SessionFailure why) implements Event {}

    /** What {@link Host#link} says of some member has changed. */
    record LinksChanged() implements Event {}

    /** This site's rows have changed. An online session trains again from where it was. */
    record RowsChanged() implements Event {}

    /** Whether the session must queue. One that is computing gives its memory up, and later resumes. */
    record Hold(boolean held) implements Event {}

    /** The time asked for by {@link Effect.Wake} has come. */
    record Tick() implements Event {}

    /** The turn asked for by {@link Effect.Compute}: the only event that can take long. */
    record Compute() implements Event {}
}
