package org.entente.participant.session;

import org.entente.federation.protocol.Notary;
import org.entente.participant.dataset.DatasetChanged;
import org.entente.participant.dataset.DatasetErased;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Tells sessions what happens to their datasets. */
@Component
final class DatasetWatch {
    private final Sessions sessions;
    private final Approvals approvals;
    private final String self;

    DatasetWatch(Sessions sessions, Approvals approvals, Notary notary) {
        this.self = notary.name();
        this.sessions = sessions;
        this.approvals = approvals;
    }

    /** A proposal may have come before the upload that lets its proposer in. */
    @EventListener
    void changed(DatasetChanged event) {
        for (Runner runner : sessions.unfinished()) {
            if (uses(runner, event.name()) && runner.status().proposal().terms().online()) {
                runner.rowsChanged();
            }
            approvals.review(runner);
        }
    }

    /** An ended session has no checkpoints. */
    @EventListener
    void erased(DatasetErased event) {
        sessions.unfinished().stream()
                .filter(runner -> uses(runner, event.name()))
                .forEach(runner -> sessions.stop(runner, SiteHost.rowsGone(self)));
    }

    private static boolean uses(Runner runner, String dataset) {
        Consent consent = runner.consent();
        return consent != null && consent.dataset().equals(dataset);
    }
}
