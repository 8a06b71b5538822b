package org.entente.participant.dataset.lake;

import org.jspecify.annotations.Nullable;

/** Hears how a session's passes fare on the cluster. It is called on the thread that runs the pass. */
public interface PassObserver {

    /** Null once the pass has ended. */
    void progress(@Nullable PassProgress progress);

    /** Why the pass cannot go on for now, or null once it can. */
    void waiting(@Nullable String cause);
}
