package org.entente.federation.protocol;

import java.util.List;
import org.entente.federation.flow.ProtocolVersion;

/**
 * What a join says of protocol versions.
 *
 * @param newest its member speaks every version from 1 to this one
 * @param least the oldest version in which its member takes part
 * @param ceiling what its member knows of all the joins so far, its own among them
 */
record VersionOffer(int newest, int least, VersionCeiling ceiling) {

    VersionOffer {
        ProtocolCodec.present(ceiling);
    }

    /** What a join means that says nothing of versions, as those of release 1 do. */
    static VersionOffer ofFirstRelease(String member) {
        return new VersionOffer(
                ProtocolVersion.FIRST, ProtocolVersion.FIRST, VersionCeiling.of(ProtocolVersion.FIRST, member));
    }

    boolean wellFormed(List<String> members) {
        return ProtocolVersion.FIRST <= least
                && least <= ceiling.version()
                && ceiling.version() <= newest
                && !ceiling.limitedBy().isEmpty()
                && members.containsAll(ceiling.limitedBy());
    }
}
