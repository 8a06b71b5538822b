package org.entente.federation.protocol;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.jspecify.annotations.Nullable;

/**
 * Agrees on the session's protocol version, and holds every epoch to it.
 *
 * <p>Each member keeps a {@link VersionCeiling}, lowers it to that of every join that it sees, and repeats it in its
 * own joins. It is stored in one record with the approvals, so no crash keeps an approval and loses its version. Once
 * all have approved, the ceiling is the agreed version and never changes. An upgrade cannot raise it, since the
 * upgraded member has stored it too. Nor can the loss of the oldest member, since only a member that knows of every
 * approval leaves another out.
 */
final class VersionAgreement {
    private final Host host;
    private final SignedStatements statements;
    private final DurableState durable;
    private final String self;

    VersionAgreement(Host host, SignedStatements statements, DurableState durable) {
        this.host = host;
        this.statements = statements;
        this.durable = durable;
        this.self = host.notary().name();
    }

    /** Null while a member that has yet to join could still lower it. Nothing is lower than the first version. */
    @Nullable
    Integer agreed() {
        VersionCeiling ceiling = durable.ceiling();
        return ceiling != null
                        && (durable.allApproved(statements.members()) || ceiling.version() == ProtocolVersion.FIRST)
                ? ceiling.version()
                : null;
    }

    List<String> firstVersionMembers() {
        VersionCeiling ceiling = durable.ceiling();
        return ceiling != null && ceiling.version() == ProtocolVersion.FIRST
                ? statements.members().stream()
                        .filter(ceiling.limitedBy()::contains)
                        .toList()
                : List.of();
    }

    /**
     * Takes in the joins that have arrived. It must come before their approvals are counted.
     *
     * @throws SessionFailure if they show that the version will be too old for some member
     */
    void learnFromJoins() {
        Map<String, VersionOffer> offers = statements.versionOffers();
        offers.values().forEach(offer -> durable.lowerCeiling(offer.ceiling()));
        if (durable.ceiling() != null) {
            requireAtLeast(host.leastProtocol(statements.proposal()), self);
            offers.forEach((member, offer) -> requireAtLeast(offer.least(), member));
        }
    }

    /**
     * What this member's next join says. It must come before that join is stored.
     *
     * @throws SessionFailure if this site may not join, as when a restart has brought a stricter policy
     */
    VersionOffer offer() {
        var own = VersionCeiling.of(host.newestProtocol(), self);
        if (durable.allApproved(statements.members())) {
            requireStillSpoken(own);
        }
        durable.lowerCeiling(own);
        int least = host.leastProtocol(statements.proposal());
        requireAtLeast(least, self);
        return new VersionOffer(own.version(), least, ceiling());
    }

    /**
     * The version of an epoch that its whole roster has joined. All of them see the same joins, so a member that goes
     * on knows that no other goes on in another version.
     *
     * @throws SessionFailure if it is not the agreed one, or is too old for this site
     */
    int versionOfEpoch() {
        Map<String, VersionOffer> offers = statements.versionOffers();
        VersionCeiling offered = durable.roster().stream()
                .map(member -> Objects.requireNonNull(offers.get(member)).ceiling())
                .reduce(VersionCeiling::lower)
                .orElseThrow();
        requireStillSpoken(offered);
        if (offered.version() > ceiling().version()) {
            // These joins lack one that this member has seen: its author has lost its record, and joined anew.
            throw changedRelease(ceiling(), offered.version());
        }
        durable.lowerCeiling(offered);
        // The policy may have been tightened since this site joined.
        requireAtLeast(host.leastProtocol(statements.proposal()), self);
        return offered.version();
    }

    /** Going on in an older version would drop defences that the members counted on when they approved. */
    private void requireStillSpoken(VersionCeiling offered) {
        if (offered.version() < ceiling().version()) {
            throw changedRelease(offered, ceiling().version());
        }
    }

    private void requireAtLeast(int least, String demandedBy) {
        VersionCeiling ceiling = ceiling();
        if (least <= ceiling.version()) {
            return;
        }
        String remedy = " Upgrade " + names(ceiling) + " and propose again";
        int specNeeds = host.leastProtocolOfSpec(statements.proposal());
        if (specNeeds > ceiling.version()) {
            throw new SessionFailure(
                    Cause.INVALID_SPEC,
                    describe(ceiling) + ", but the spec needs version " + specNeeds + "." + remedy
                            + ", or leave out the fields that the older release lacks.");
        }
        throw new SessionFailure(
                Cause.POLICY_REFUSAL,
                describe(ceiling) + ", but the rule min-protocol at " + demandedBy + " demands version " + least + "."
                        + remedy + ".");
    }

    private static SessionFailure changedRelease(VersionCeiling older, int newer) {
        return new SessionFailure(
                Cause.MEMBER_LOST,
                describe(older) + ", but the session had agreed on version " + newer
                        + ". A session never changes its version: propose again.");
    }

    private static String describe(VersionCeiling ceiling) {
        return names(ceiling) + " joined with "
                + (ceiling.version() == ProtocolVersion.FIRST ? "release 1, which" : "a release that")
                + " speaks no protocol version above " + ceiling.version();
    }

    private static String names(VersionCeiling ceiling) {
        return String.join(" and ", ceiling.limitedBy());
    }

    private VersionCeiling ceiling() {
        return Objects.requireNonNull(durable.ceiling());
    }
}
