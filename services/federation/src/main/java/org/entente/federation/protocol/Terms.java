package org.entente.federation.protocol;

import java.time.Duration;
import java.util.List;
import org.entente.federation.topology.TopologySpec;
import org.jspecify.annotations.Nullable;

/**
 * What the members agree to.
 *
 * @param spec the whole spec as JSON, which the protocol signs but does not read; the other fields repeat its parts
 * @param topology null for every link that works
 * @param continueWithoutLost whether a majority goes on after {@code waitLimit}; otherwise the session then fails
 */
public record Terms(
        String spec,
        List<String> members,
        @Nullable TopologySpec topology,
        boolean continueWithoutLost,
        Duration waitLimit,
        boolean online) {
    public static final int MAX_MEMBERS = 100;

    public Terms {
        ProtocolCodec.present(spec, waitLimit);
        members = List.copyOf(members);
    }

    /** Whether these members, in the order of {@link #members}, may train. Any two such rosters overlap. */
    boolean allows(List<String> roster) {
        return members.stream().filter(roster::contains).toList().equals(roster)
                && (continueWithoutLost ? 2 * roster.size() > members.size() : roster.size() == members.size());
    }
}
