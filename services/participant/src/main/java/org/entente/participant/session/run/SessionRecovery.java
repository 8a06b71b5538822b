package org.entente.participant.session.run;

import java.util.UUID;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.session.store.SessionStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Takes the stored sessions up before either port opens, and lets go of them after both have closed. */
@Component
final class SessionRecovery implements SmartLifecycle {
    private static final Logger log = LoggerFactory.getLogger(SessionRecovery.class);

    private final SessionRegistry sessions;
    private final ProposalReviewer reviewer;
    private final SessionStore store;
    private final Datasets datasets;
    private final TrafficCounter traffic;
    private final SessionThreads threads;
    private volatile boolean running;

    SessionRecovery(
            SessionRegistry sessions,
            ProposalReviewer reviewer,
            SessionStore store,
            Datasets datasets,
            TrafficCounter traffic,
            SessionThreads threads) {
        this.sessions = sessions;
        this.reviewer = reviewer;
        this.store = store;
        this.datasets = datasets;
        this.traffic = traffic;
        this.threads = threads;
    }

    @Override
    public void start() {
        running = true;
        // A proposer pins its rows before the session is first stored, and a crash may have come between.
        datasets.pinners().stream().filter(id -> !store.has(id)).forEach(datasets::release);
        for (UUID id : store.toRestore()) {
            try {
                sessions.restored(id).ifPresent(this::catchUp);
            } catch (RuntimeException e) {
                log.error("The session {} cannot be restored. The others go on.", id, e);
            }
        }
    }

    /** Each session's record and checkpoints are on disk already. */
    @Override
    public void stop() {
        running = false;
        threads.stop();
        traffic.store();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return 0;
    }

    /** A crash may have come between a proposal or an upload and what should follow from it. */
    private void catchUp(SessionActor actor) {
        if (actor.consent() != null && actor.status().proposal().terms().online()) {
            actor.rowsChanged();
        }
        reviewer.review(actor);
    }
}
