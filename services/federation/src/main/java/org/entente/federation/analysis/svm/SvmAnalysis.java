package org.entente.federation.analysis.svm;

import java.util.List;
import java.util.function.Supplier;
import org.entente.federation.analysis.AgreedResult;
import org.entente.federation.analysis.Analysis;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.Flow;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.member.Member;
import org.entente.federation.member.WarningKind;
import org.entente.federation.plan.Plan;
import org.entente.federation.plan.SvmWarning;
import org.entente.federation.plan.Trained;
import org.entente.federation.policy.DisclosureStatement;
import org.entente.federation.policy.Policy;
import org.entente.federation.privacy.Meter;
import org.entente.federation.spec.SessionSpec;

/** The default analysis: a support vector machine, with a proof of how close it is to the pooled one. */
public final class SvmAnalysis implements Analysis {

    /** The result of a session of this analysis, in either protocol version. */
    public static Trained read(byte[] agreed) {
        AgreedResult result = AgreedResult.fromBytes(agreed);
        Trained trained = Trained.fromBytes(result.body());
        return result.warnings().isEmpty() ? trained : trained.withWarnings(result.sentences(new SvmAnalysis()));
    }

    @Override
    public void check(SessionSpec spec) {
        Algorithms.check(spec);
    }

    @Override
    public LabelUse labelUse(SessionSpec spec) {
        return LabelUse.CLASSES;
    }

    @Override
    public DisclosureStatement disclose(String site, SessionSpec spec, Policy policy) {
        return DisclosureStatement.of(site, spec, policy);
    }

    @Override
    public Flow<byte[]> run(Member member, Supplier<Meter> meter) {
        return Plan.run(member, meter)
                .map(trained -> member.seat().speaksFirstVersion() ? trained : trained.withWarnings(List.of()))
                .map(Trained::toBytes);
    }

    @Override
    public List<WarningKind> warnings() {
        return List.of(SvmWarning.values());
    }
}
