package org.entente.participant.peer;

import org.entente.federation.message.Frame;

/** Takes what the network brings. Calls come from many threads, hold no lock of the network's, and must be quick. */
public interface FrameSink {
    /** Takes a frame whose sender is the peer that the connection proved. A repeat comes here again. */
    void receive(Frame frame) throws Refusal;

    /** {@link PeerNetwork#link} may now say something else of this peer. */
    void linkChanged(String peer);

    /** The frame will never be delivered: the peer turned it down, or it could not be queued. */
    void refused(String peer, Frame frame, String detail);

    /** A frame was added to the peer metrics, as {@link Frame#size()} bytes and one message. */
    void counted(String peer, Frame frame, Direction direction);

    /** Which way a frame went. */
    enum Direction {
        SENT,
        RECEIVED
    }
}
