package org.entente.federation.plan;

import org.entente.federation.algorithm.StopReason;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.policy.DisclosureStatement;
import org.entente.federation.privacy.PrivateTraining;
import org.entente.federation.spec.SessionSpec;

/** One member's whole part in a session: schema, statistics, training and evaluation. */
public final class Plan {
    private Plan() {}

    /**
     * Checks the spec and this site's policy once more, for the members that are there now, and then starts.
     *
     * @throws SessionFailure here or in any later step, at one member or at all
     */
    public static Flow<Trained> run(SessionSpec spec, Seat seat, Site site) {
        Algorithms.check(spec);
        site.policy().refusal(seat.name(), spec, seat.size()).ifPresent(refusal -> {
            throw new SessionFailure(SessionFailure.Cause.POLICY_REFUSAL, refusal);
        });
        Warnings warnings = new Warnings(seat.journal());
        if (seat.size() == 2 && spec.privacy() == null) {
            warnings.accept(DisclosureStatement.TWO_MEMBERS);
        }
        if (spec.privacy() != null) {
            return new PrivateTraining(spec, seat, site.table(), site.policy(), site.meter(), site.random())
                    .run(site::rows, warnings)
                    .map(outcome -> new Trained(
                            outcome.model(),
                            seat.members(),
                            StopReason.PRIVACY_BUDGET,
                            outcome.rounds(),
                            null,
                            null,
                            spec.costs().get(0),
                            null,
                            null,
                            null,
                            warnings.all()));
        }
        return new Preparation(spec, seat, site, warnings)
                .run()
                .then(prepared -> new Training(spec, seat, site, prepared, warnings).run());
    }
}
