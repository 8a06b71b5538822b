package org.entente.federation.analysis.catalog;

import java.util.List;
import java.util.function.Supplier;
import org.entente.federation.analysis.AgreedResult;
import org.entente.federation.analysis.Analysis;
import org.entente.federation.analysis.regression.RegressionAnalysis;
import org.entente.federation.analysis.summary.SummaryAnalysis;
import org.entente.federation.analysis.svm.SvmAnalysis;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.member.Member;
import org.entente.federation.member.MemberSite;
import org.entente.federation.privacy.Meter;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;

/** Checks, describes and runs a spec by the analysis that it names. */
public final class Analyses {

    private Analyses() {}

    public static Analysis of(SessionSpec spec) {
        return switch (spec.analysisKind()) {
            case SVM -> new SvmAnalysis();
            case LOGISTIC, LINEAR, POISSON, COX -> new RegressionAnalysis();
            case SUMMARY -> new SummaryAnalysis();
        };
    }

    /**
     * Every check that needs no data.
     *
     * @throws SessionFailure an {@code INVALID_SPEC} that names the field
     */
    public static void check(SessionSpec spec) {
        of(spec).check(spec);
    }

    /**
     * A member as it will be in the session, with which a site can look at its own rows before anything is sent.
     *
     * @param protocol the version that the session has agreed on, or is expected to
     * @param journal takes the site's own warnings
     */
    public static Member rehearsal(String name, SessionSpec spec, MemberSite site, int protocol, Journal journal) {
        List<String> members = spec.members();
        var seat = new Seat(
                members,
                members.indexOf(name),
                Topology.fixed(Graph.complete(members.size())),
                0,
                journal,
                null,
                protocol);
        return new Member(spec, seat, site);
    }

    /**
     * One member's whole part in an epoch. Its value is the bytes of an {@link AgreedResult}.
     *
     * @throws SessionFailure here or in any later step, at one member or at all
     */
    public static Flow<byte[]> run(SessionSpec spec, Seat seat, MemberSite site, Supplier<Meter> meter) {
        Analysis analysis = of(spec);
        analysis.check(spec);
        Member member = new Member(spec, seat, site);
        member.requireAllowed();
        Flow<byte[]> flow = analysis.run(member, meter)
                .map(body -> seat.speaksFirstVersion()
                        ? body
                        : new AgreedResult(body, member.warnings().coded()).toBytes());
        return seat.size() == 1
                ? flow
                : analysis.disclose(seat.name(), spec, site.policy()).confine(flow);
    }
}
