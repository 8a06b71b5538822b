package org.entente.participant.peer.link;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.Executor;
import org.entente.participant.identity.Identity;
import org.entente.participant.peer.FrameSink;
import org.entente.participant.peer.PeerOffers;
import org.entente.participant.peer.trust.PeerDirectory;
import org.entente.participant.peer.wire.OpenSockets;
import org.entente.participant.peer.wire.PeerTiming;
import org.entente.participant.peer.wire.ProxyRouting;

/** The services and settings that all of this site's links share. */
record LinkServices(
        Identity identity,
        PeerDirectory directory,
        FrameSink sink,
        PeerOffers.Source offers,
        MeterRegistry meters,
        PeerTiming timing,
        OpenSockets sockets,
        ProxyRouting routing,
        Executor threads,
        boolean listens) {}
