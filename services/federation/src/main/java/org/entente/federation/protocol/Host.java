package org.entente.federation.protocol;

import java.security.SecureRandom;
import java.util.List;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.Seat;

/** What a session may ask of the site that it runs at. */
public interface Host {
    Notary notary();

    /** For the keys of the masks. */
    SecureRandom random();

    /** Whether this site has a peer port. Two sites without one have no link. */
    boolean listens();

    Link link(String peer);

    /** The fewest members with which this site's policy lets it go on. */
    int minMembers();

    /** This site speaks every {@link ProtocolVersion} up to this one. */
    default int newestProtocol() {
        return ProtocolVersion.NEWEST;
    }

    /**
     * The oldest version in which this site takes part: the larger of its policy's min-protocol and {@link
     * #leastProtocolOfSpec}. It is asked from the proposal's arrival on, so also before this site has consented, and
     * of a spec that nobody has checked yet.
     */
    default int leastProtocol(Proposal proposal) {
        return ProtocolVersion.FIRST;
    }

    /** The oldest version that can run the spec. It lets a refusal say whether the spec or a policy is the cause. */
    default int leastProtocolOfSpec(Proposal proposal) {
        return ProtocolVersion.FIRST;
    }

    /** Changes whenever the rows of this session do, survives a restart, and reveals nothing about them. */
    long rowsVersion();

    /** This session's checkpoints that are whole. */
    List<Checkpoint> checkpoints();

    byte[] load(Checkpoint checkpoint);

    /** Starts the session's work on this site's rows. Its value must be the same bytes at every member. */
    Flow<byte[]> start(Proposal proposal, Seat seat);
}
