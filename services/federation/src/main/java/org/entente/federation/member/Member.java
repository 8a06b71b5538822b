package org.entente.federation.member;

import java.util.function.Function;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.SiteRows;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;

/** One member, for one epoch of a session. */
public record Member(SessionSpec spec, Seat seat, MemberSite site, SharedWarnings warnings) {

    public Member(SessionSpec spec, Seat seat, MemberSite site) {
        this(spec, seat, site, new SharedWarnings(seat));
    }

    public String name() {
        return seat.name();
    }

    public SiteRows rows() {
        return site.rows();
    }

    public Policy policy() {
        return site.policy();
    }

    /** Tells this site's own people, and nobody else. */
    public void warnLocally(String warning) {
        seat.journal().warn(warning);
    }

    /**
     * Holds the spec against this site's policy once more, for the members that are there now.
     *
     * @throws SessionFailure a {@code POLICY_REFUSAL} that names the rule
     */
    public void requireAllowed() {
        policy().refusal(name(), spec, seat.size()).ifPresent(refusal -> {
            throw new SessionFailure(SessionFailure.Cause.POLICY_REFUSAL, refusal);
        });
    }

    /** Runs a flow at this site alone. Nothing is sent, and nobody hears its rounds or its warnings. */
    public <T> T alone(SessionSpec ownSpec, Function<Member, Flow<T>> flow) {
        return new Lockstep(Graph.complete(1), 0)
                .run(single -> flow.apply(new Member(ownSpec, single, site)))
                .get(0);
    }
}
