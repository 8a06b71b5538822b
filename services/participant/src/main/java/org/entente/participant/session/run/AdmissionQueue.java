package org.entente.participant.session.run;

import java.util.Comparator;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.entente.federation.protocol.Proposal;
import org.entente.participant.session.SessionLimits;
import org.springframework.stereotype.Component;

/**
 * Lets the oldest busy sessions run, and has the rest queue. All sites order sessions alike, so the oldest of all runs
 * everywhere, and no two sites can wait for each other.
 */
@Component
final class AdmissionQueue {
    private final int places;
    private final NavigableMap<Proposal, Runnable> busy =
            new TreeMap<>(Comparator.comparing(Proposal::proposedAt).thenComparing(Proposal::session));

    AdmissionQueue(SessionLimits limits) {
        this.places = limits.maxRunning();
    }

    /**
     * Counts a session as busy, and says whether it must queue.
     *
     * @param askAgain called when the answer may have changed; it must not wait
     */
    synchronized boolean mustQueue(Proposal session, Runnable askAgain) {
        if (busy.putIfAbsent(session, askAgain) == null) {
            askAgainAt(places);
        }
        return busy.size() > places && busy.headMap(session).size() >= places;
    }

    synchronized void leave(Proposal session) {
        if (busy.remove(session) != null) {
            askAgainAt(places - 1);
        }
    }

    /** One arrival or departure moves only one session across the limit. */
    private void askAgainAt(int position) {
        busy.values().stream().skip(position).findFirst().ifPresent(Runnable::run);
    }
}
