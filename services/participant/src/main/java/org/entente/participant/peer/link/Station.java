package org.entente.participant.peer.link;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.Executor;
import org.entente.participant.identity.Identity;
import org.entente.participant.peer.FrameSink;
import org.entente.participant.peer.trust.PeerDirectory;
import org.entente.participant.peer.wire.Timing;
import org.entente.participant.peer.wire.Wires;

/** What all of this site's links share. */
record Station(
        Identity identity,
        PeerDirectory directory,
        FrameSink sink,
        MeterRegistry meters,
        Timing timing,
        Wires wires,
        Executor threads,
        boolean listens) {}
