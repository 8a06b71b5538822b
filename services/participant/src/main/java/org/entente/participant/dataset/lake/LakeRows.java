package org.entente.participant.dataset.lake;

import org.entente.federation.rows.SiteRows;

/** A lake's rows, for one epoch of a session. Closing them stops a pass that runs, and frees what was encoded. */
public interface LakeRows extends SiteRows, AutoCloseable {

    @Override
    void close();
}
