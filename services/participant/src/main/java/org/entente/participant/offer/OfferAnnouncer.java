package org.entente.participant.offer;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.entente.participant.dataset.DatasetChanged;
import org.entente.participant.dataset.DatasetErased;
import org.entente.participant.peer.PeerOffers;
import org.entente.participant.peer.link.HttpPeerNetwork;
import org.entente.participant.peer.trust.Peer;
import org.entente.participant.peer.trust.PeerDirectory;
import org.entente.participant.session.run.SessionStateChanged;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** A site without a peer port cannot be asked for its offers, so it sends them: when they change, and again before they expire. */
@Component
final class OfferAnnouncer implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(OfferAnnouncer.class);
    private static final long REPEAT_MILLIS = 15_000;

    /** A change is reported from inside the step that makes it, and that step has to finish first. */
    private static final long SETTLING_MILLIS = 200;

    private final DatasetOffers offers;
    private final PeerDirectory peers;
    private final HttpPeerNetwork network;
    private final ScheduledExecutorService thread;
    private final AtomicBoolean due = new AtomicBoolean();

    /** Those that were last told of some offer, and so must hear when there is none. Only the one thread uses it. */
    private final Set<String> told = new HashSet<>();

    OfferAnnouncer(DatasetOffers offers, PeerDirectory peers, HttpPeerNetwork network) {
        this.offers = offers;
        this.peers = peers;
        this.network = network;
        var threads = new CustomizableThreadFactory("offers-");
        threads.setDaemon(true);
        this.thread = new ScheduledThreadPoolExecutor(1, threads, new ThreadPoolExecutor.DiscardPolicy());
        if (!network.listens()) {
            var unused =
                    thread.scheduleWithFixedDelay(this::announce, REPEAT_MILLIS, REPEAT_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    @EventListener({DatasetChanged.class, DatasetErased.class, SessionStateChanged.class})
    void changed() {
        if (!network.listens() && due.compareAndSet(false, true)) {
            var unused = thread.schedule(this::announce, SETTLING_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    private void announce() {
        due.set(false);
        for (Peer peer : peers.all()) {
            try {
                announceTo(peer.name());
            } catch (RuntimeException e) {
                log.debug("{} could not be told of this site's offers.", peer.name(), e);
            }
        }
    }

    private void announceTo(String peer) {
        PeerOffers shown = offers.shownTo(peer);
        boolean some = !shown.equals(PeerOffers.NONE);
        if ((some || told.contains(peer)) && network.link(peer).up()) {
            network.tellOffers(peer, shown);
            if (some) {
                told.add(peer);
            } else {
                told.remove(peer);
            }
        }
    }
}
