package org.entente.federation.analysis.regression;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.analysis.Analysis;
import org.entente.federation.flow.Flow;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.internal.schema.SiteSurvey;
import org.entente.federation.member.Member;
import org.entente.federation.member.SharedWarnings;
import org.entente.federation.member.WarningKind;
import org.entente.federation.policy.DisclosureStatement;
import org.entente.federation.policy.DisclosureWriter;
import org.entente.federation.policy.Policy;
import org.entente.federation.privacy.Meter;
import org.entente.federation.privacy.PrivateTraining;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.model.Model;
import org.entente.svm.regression.Coefficient;
import org.entente.svm.regression.Family;
import org.entente.svm.regression.FitStatistics;
import org.entente.svm.regression.RegressionModel;

/** Logistic, linear, Poisson and Cox regression: the very fit that the pooled rows would give. */
public final class RegressionAnalysis implements Analysis {

    /** Whether the spec asks for one of these. */
    public static boolean covers(SessionSpec spec) {
        return Arrays.stream(Family.values())
                .anyMatch(family -> family.name().equals(spec.analysisKind().name()));
    }

    @Override
    public void check(SessionSpec spec) {
        new RegressionSpec(spec).check();
    }

    @Override
    public LabelUse labelUse(SessionSpec spec) {
        return new RegressionSpec(spec).labelUse();
    }

    @Override
    public SiteSurvey survey(Member member) {
        return OutcomeCells.survey(member);
    }

    @Override
    public DisclosureStatement disclose(String site, SessionSpec spec, Policy policy) {
        return new RegressionDisclosure(new RegressionSpec(spec), policy, new DisclosureWriter(site, spec, policy))
                .statement();
    }

    @Override
    public Flow<byte[]> run(Member member, Supplier<Meter> meter) {
        if (member.spec().privacy() != null) {
            return new PrivateTraining(member, meter.get())
                    .run()
                    .map(outcome -> noised(member, outcome).toBytes());
        }
        if (member.seat().size() == 2) {
            member.warnings().add(SharedWarnings.General.TWO_MEMBERS);
        }
        return RegressionPreparation.run(member).then(RegressionTraining::run).map(RegressionResult::toBytes);
    }

    @Override
    public List<WarningKind> warnings() {
        return List.of(RegressionWarning.values());
    }

    private static RegressionResult noised(Member member, PrivateTraining.Outcome outcome) {
        Model trained = outcome.model();
        var table = new CoefficientTable(CoefficientLayout.plain(trained.encoding()), trained.target());
        List<Coefficient> coefficients = IntStream.range(
                        0, trained.classifiers().size())
                .boxed()
                .flatMap(k -> table.of(k, trained.classifiers().get(k), at -> true, null).stream())
                .toList();
        Model scorer = RegressionModel.classifier(trained.encoding(), trained.target(), trained.classifiers());
        return new RegressionResult(
                new RegressionModel(Family.LOGISTIC, scorer, null, null, List.of()),
                new RegressionResult.Figures(
                        member.seat().members(),
                        StopReason.PRIVACY_BUDGET,
                        outcome.rounds(),
                        null,
                        member.spec().costs().get(0),
                        coefficients,
                        FitStatistics.UNKNOWN,
                        null,
                        null,
                        null,
                        List.of(),
                        null),
                List.of());
    }
}
