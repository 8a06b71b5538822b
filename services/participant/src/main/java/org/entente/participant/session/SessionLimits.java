package org.entente.participant.session;

import org.entente.participant.CannotStart;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How much a participant takes on.
 *
 * @param maxRunning the sessions that compute at once; younger ones queue
 * @param maxPendingPerPeer one peer's proposals that may await approval at once
 * @param maxProposalsPerHour the proposals taken from one peer in an hour, whatever becomes of them
 * @param maxStreams the event streams and waiting requests open at once
 */
@ConfigurationProperties("entente.sessions")
public record SessionLimits(
        @DefaultValue("8") int maxRunning,
        @DefaultValue("50") int maxPendingPerPeer,
        @DefaultValue("10000") int maxProposalsPerHour,
        @DefaultValue("64") int maxStreams) {

    public SessionLimits {
        if (maxRunning < 1 || maxPendingPerPeer < 1 || maxProposalsPerHour < 1 || maxStreams < 1) {
            throw new CannotStart("Each limit under entente.sessions must be 1 or more.");
        }
    }
}
