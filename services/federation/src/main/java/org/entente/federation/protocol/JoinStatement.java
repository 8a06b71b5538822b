package org.entente.federation.protocol;

import java.util.List;
import org.entente.federation.flow.ProtocolVersion;
import org.jspecify.annotations.Nullable;

/**
 * A member's entry into an epoch, which is also its approval of the proposal. A member joins each epoch at most once,
 * and any two rosters overlap, so no two rosters can both start the same epoch.
 *
 * @param key its ephemeral X25519 public key, X.509-encoded
 * @param down the members that it cannot reach now
 * @param rows its {@link Host#rowsVersion()}
 * @param prepared the last epoch whose result it has stored, or 0
 * @param published the last epoch whose result it knows to be agreed, or 0
 * @param versions null in a join of release 1
 */
record JoinStatement(
        int epoch,
        List<String> roster,
        byte[] key,
        boolean listens,
        List<String> down,
        int minMembers,
        long rows,
        List<Checkpoint> checkpoints,
        int prepared,
        int published,
        @Nullable VersionOffer versions) {
    static final int MAX_EPOCH = 1 << 30;

    JoinStatement {
        ProtocolCodec.present((Object) key);
        roster = List.copyOf(roster);
        down = List.copyOf(down);
        checkpoints = List.copyOf(checkpoints);
    }

    boolean excludesFirstVersion() {
        return versions != null && versions.least() > ProtocolVersion.FIRST;
    }
}
