package org.entente.federation.flow;

import org.apiguardian.api.API;

/** A session's record, checkpoint or result that cannot be read. The message quotes none of it. */
@API(status = API.Status.INTERNAL)
public final class DamagedRecord extends IllegalArgumentException {
    public DamagedRecord(String message) {
        super(message);
    }
}
