package org.entente.federation.plan;

import java.util.Set;
import java.util.function.Supplier;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.member.Member;
import org.entente.federation.member.MemberSite;
import org.entente.federation.member.SharedWarnings;
import org.entente.federation.privacy.Meter;
import org.entente.federation.privacy.PrivateTraining;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.spec.SessionSpec;

/** One member's whole part in training an SVM: schema, statistics, training and evaluation. */
public final class Plan {

    private Plan() {}

    /**
     * Checks the spec and this site's policy once more, for the members that are there now, and then starts.
     *
     * @throws SessionFailure here or in any later step, at one member or at all
     */
    public static Flow<Trained> run(SessionSpec spec, Seat seat, Site site) {
        Algorithms.check(spec);
        var rows = new LocalRows(site.table(), site::rows);
        var own = new MemberSite(
                rows,
                site.policy(),
                Set.of(),
                false,
                site.random(),
                report -> site.keep(LocalReport.fromBytes(report)));
        Member member = new Member(spec, seat, own);
        member.requireAllowed();
        return run(member, site::meter);
    }

    /** The same for a member whose spec has passed those checks. Only a private session asks for the meter. */
    public static Flow<Trained> run(Member member, Supplier<Meter> meter) {
        SessionSpec spec = member.spec();
        if (spec.privacy() != null) {
            return new PrivateTraining(member, meter.get())
                    .run()
                    .map(outcome -> new Trained(
                            outcome.model(),
                            member.seat().members(),
                            StopReason.PRIVACY_BUDGET,
                            outcome.rounds(),
                            null,
                            null,
                            spec.costs().get(0),
                            null,
                            null,
                            null,
                            member.warnings().sentences()));
        }
        if (member.seat().size() == 2) {
            member.warnings().add(SharedWarnings.General.TWO_MEMBERS);
        }
        return new SvmPreparation(member).run().then(prepared -> new SvmTraining(member, prepared).run());
    }
}
