package org.entente.federation.flow;

/** Where a flow tells its own site how it is getting on. Nothing written here leaves the site. */
public interface Journal {
    /** Keeps nothing: for inner runs, such as the folds of a cross-validation. */
    Journal SILENT = new Journal() {};

    default void round(Progress progress) {}

    /**
     * Keeps a state to resume from. Every member must call this between the same two requests, since a session
     * resumes from the newest such point that all of them hold. The state is copied before this returns.
     */
    default void checkpoint(Snapshot state) {}

    default void warn(String warning) {}
}
