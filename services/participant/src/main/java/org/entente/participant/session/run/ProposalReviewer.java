package org.entente.participant.session.run;

/** Gives those answers to a proposal that need no person. */
public interface ProposalReviewer {
    /** Called when a proposal arrives, after a restart, and when a dataset changes. The session may have its answer already. */
    void review(SessionActor actor);
}
