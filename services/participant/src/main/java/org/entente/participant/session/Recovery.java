package org.entente.participant.session;

import java.util.UUID;
import org.entente.participant.dataset.Datasets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Takes the stored sessions up before either port opens, and lets go of them after both have closed. */
@Component
final class Recovery implements SmartLifecycle {
    private static final Logger log = LoggerFactory.getLogger(Recovery.class);

    private final Sessions sessions;
    private final Approvals approvals;
    private final SessionStore store;
    private final Datasets datasets;
    private final Traffic traffic;
    private final Workers workers;
    private volatile boolean running;

    Recovery(
            Sessions sessions,
            Approvals approvals,
            SessionStore store,
            Datasets datasets,
            Traffic traffic,
            Workers workers) {
        this.sessions = sessions;
        this.approvals = approvals;
        this.store = store;
        this.datasets = datasets;
        this.traffic = traffic;
        this.workers = workers;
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
        workers.stop();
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
    private void catchUp(Runner runner) {
        if (runner.consent() != null && runner.status().proposal().terms().online()) {
            runner.rowsChanged();
        }
        approvals.review(runner);
    }
}
