package org.entente.participant.session.run;

import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.entente.federation.flow.Progress;
import org.entente.participant.session.store.RoundLog;

/** Times one session's rounds, and hands each to its log and to the metrics. */
final class RoundTimer {
    private final UUID session;
    private final RoundLog log;
    private final SessionMetrics metrics;
    private int epoch;
    private long began;
    private long computed;

    RoundTimer(UUID session, RoundLog log, SessionMetrics metrics) {
        this.session = session;
        this.log = log;
        this.metrics = metrics;
    }

    /** The time between two epochs belongs to no round: an online session may have been idle for days. */
    void computed(int inEpoch, long fromNanos) {
        if (inEpoch != epoch) {
            epoch = inEpoch;
            began = fromNanos;
            computed = 0;
        }
        computed += System.nanoTime() - fromNanos;
    }

    void ended(Progress progress) {
        long now = System.nanoTime();
        metrics.round(session, progress, Duration.ofNanos(now - began), Duration.ofNanos(computed));
        began = now;
        computed = 0;
        log.append(epoch, progress, Instant.now());
    }
}
