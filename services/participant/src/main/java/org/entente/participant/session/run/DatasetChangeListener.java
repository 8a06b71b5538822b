package org.entente.participant.session.run;

import org.entente.federation.protocol.Notary;
import org.entente.participant.dataset.DatasetChanged;
import org.entente.participant.dataset.DatasetErased;
import org.entente.participant.session.store.DatasetConsent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Tells sessions what happens to their datasets. */
@Component
final class DatasetChangeListener {
    private final SessionRegistry sessions;
    private final ProposalReviewer reviewer;
    private final String self;

    DatasetChangeListener(SessionRegistry sessions, ProposalReviewer reviewer, Notary notary) {
        this.self = notary.name();
        this.sessions = sessions;
        this.reviewer = reviewer;
    }

    /** A proposal may have come before the upload that lets its proposer in. */
    @EventListener
    void changed(DatasetChanged event) {
        for (SessionActor actor : sessions.unfinished()) {
            if (uses(actor, event.name()) && actor.status().proposal().terms().online()) {
                actor.rowsChanged();
            }
            reviewer.review(actor);
        }
    }

    /** An ended session has no checkpoints. */
    @EventListener
    void erased(DatasetErased event) {
        sessions.unfinished().stream()
                .filter(actor -> uses(actor, event.name()))
                .forEach(actor -> sessions.stop(actor, SiteHost.rowsGone(self)));
        sessions.allInMemory().stream()
                .filter(actor -> uses(actor, event.name()))
                .forEach(SessionActor::rowsErased);
    }

    private static boolean uses(SessionActor actor, String dataset) {
        DatasetConsent consent = actor.consent();
        return consent != null && consent.dataset().equals(dataset);
    }
}
