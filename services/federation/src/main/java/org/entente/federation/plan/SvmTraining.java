package org.entente.federation.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.entente.federation.algorithm.Expansion;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.evaluation.ClassifierMetrics;
import org.entente.federation.internal.evaluation.FoldSearch;
import org.entente.federation.internal.evaluation.LeaveOneSiteOut;
import org.entente.federation.internal.evaluation.PlattScaling;
import org.entente.federation.internal.evaluation.Scoring;
import org.entente.federation.internal.schema.RepeatedPeople.HeldGroups;
import org.entente.federation.internal.schema.SiteSampling;
import org.entente.federation.member.Member;
import org.entente.federation.plan.evaluation.Comparison;
import org.entente.federation.plan.evaluation.CrossValidation;
import org.entente.federation.plan.evaluation.Holdout;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.RowSplit;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.EncodedRow;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Landmarks;
import org.entente.svm.metric.Metrics;
import org.entente.svm.model.Model;
import org.jspecify.annotations.Nullable;

/** From encoded rows to the result: choose C, train, calibrate and evaluate. */
record SvmTraining(Member member, PreparedRows prepared) {

    Flow<Trained> run() {
        SessionSpec spec = member.spec();
        if (spec.costs().size() == 1) {
            return validated(spec.costs().get(0), null);
        }
        boolean balanced = spec.classWeight() != null;
        var choice = new CrossValidation(spec.costs(), SiteSampling.folds(spec), balanced, new Holdout(spec.holdout()));
        return new FoldSearch(prepared.rows(), prepared.target(), choice.candidates(), choice.folds())
                .run(new SvmSolver(member, prepared)::solveWithout, balanced)
                .map(choice::choose)
                .then(chosen -> validated(chosen.chosen(), chosen));
    }

    private Flow<Trained> validated(double c, CrossValidation.@Nullable Result choice) {
        return train(c, choice)
                .then(trained -> LeaveOneSiteOut.run(
                                member, site -> new SvmSolver(member, prepared).solveWithoutSite(c, site))
                        .map(sites -> sites.isEmpty() ? trained : trained.withValidation(sites)));
    }

    private Flow<Trained> train(double c, CrossValidation.@Nullable Result choice) {
        SessionSpec spec = member.spec();
        Seat resuming = CheckpointStamp.guard(member.seat(), prepared.encoding(), prepared.target(), c);
        return new SvmSolver(member, prepared).solve(resuming, c).then(solution -> {
            if (solution.stopReason() == StopReason.MAX_ROUNDS) {
                member.warnings().add(SvmWarning.MAX_ROUNDS);
            } else if (solution.stopReason() == StopReason.TOLERANCE
                    && requireNonNullElse(solution.gap(), 0.0) > spec.tolerance()) {
                BigDecimal gap =
                        new BigDecimal(requireNonNull(solution.gap())).round(new MathContext(2, RoundingMode.UP));
                member.warnings().add(SvmWarning.TOLERANCE_RAISED, gap.toPlainString());
            }
            Model plain = model(solution.classifiers(), solution.common());
            EncodedRows rows = solution.common() == null
                    ? prepared.rows()
                    : member.rows().encode(plain.encoding(), prepared.classes().sampling());
            var held = new Scoring(prepared.target(), solution.classifiers(), RowSplit.HELD);
            var checks = new ClassChecks(member, prepared.classes());
            return checks.checkPredictions(rows, solution.classifiers())
                    .then(checked -> calibrated(plain, rows, held))
                    .then(model -> judged(rows, held, model, solution.own(), c).map(judgement -> {
                        if (judgement.metrics != null) {
                            checks.checkHoldout(judgement.metrics);
                        }
                        return new Trained(
                                model,
                                member.seat().members(),
                                solution.stopReason(),
                                solution.rounds(),
                                solution.objective(),
                                solution.gap(),
                                spec.lossBudget() == null && !Boolean.TRUE.equals(spec.hardMargin()) ? c : null,
                                Math.round(prepared.classes().counts().total()),
                                judgement.metrics,
                                choice,
                                member.warnings().sentences(),
                                judgement.groupSize,
                                null);
                    }));
        });
    }

    private Model model(List<double[]> classifiers, @Nullable Expansion kernel) {
        if (!classifiers.stream().allMatch(EncodedRow::inRange)) {
            throw SessionFailure.diverged();
        }
        if (kernel == null) {
            return prepared.model(classifiers);
        }
        Encoding linear = prepared.encoding();
        var landmarks = new Landmarks(kernel.gamma(), List.of(kernel.points()));
        return new Model(
                new Encoding(linear.features(), linear.indexed(), landmarks), prepared.target(), classifiers, null);
    }

    /** The sigmoids are fitted on the held-back rows, or on the training rows if those lack a class. */
    private Flow<Model> calibrated(Model model, EncodedRows rows, Scoring held) {
        if (!Boolean.TRUE.equals(member.spec().probability())) {
            return Flow.done(model);
        }
        var training = new Scoring(held.target(), held.classifiers(), Scoring.TRAINING);
        if (member.spec().holdout() == 0) {
            return PlattScaling.fit(rows, training).map(model::with);
        }
        if (member.seat().speaksFirstVersion()) {
            // A member of release 1 fits on the held-back rows whatever they hold.
            return PlattScaling.fit(rows, held).map(model::with);
        }
        return PlattScaling.fitIfBothSides(rows, held).then(fitted -> {
            if (fitted.isPresent()) {
                return Flow.done(model.with(fitted.get()));
            }
            member.warnings()
                    .add(SvmWarning.CALIBRATED_ON_TRAINING_ROWS, held.target().column());
            return PlattScaling.fit(rows, training).map(model::with);
        });
    }

    /** Keeps this site's own report, and judges the model on all members' held-back rows, if there are any. */
    private Flow<Judgement> judged(EncodedRows rows, Scoring held, Model model, @Nullable Expansion own, double c) {
        Model ownModel = own == null ? null : model(own.classifiers(), own);
        if (member.spec().holdout() == 0) {
            if (ownModel != null) {
                keep(new LocalReport(null, ownModel));
            }
            return Flow.done(new Judgement(null, null));
        }
        Comparison comparison =
                new LocalBaseline(member, prepared).compare(ClassifierMetrics.own(rows, held), model.encoding(), c);
        int group = prepared.schema().own().roles().group();
        HeldGroups groups = group < 0
                ? null
                : HeldGroups.of(member.rows(), prepared.classes().sampling(), group);
        keep(new LocalReport(comparison, ownModel, groups == null ? null : groups.groupSize()));
        return ClassifierMetrics.pooled(rows, held)
                .then(metrics -> groups == null
                        ? Flow.done(new Judgement(metrics, null))
                        : groups.pooledSize().map(size -> new Judgement(metrics, size)));
    }

    private void keep(LocalReport report) {
        member.site().keeper().accept(report.toBytes());
    }

    private record Judgement(
            @Nullable Metrics metrics, @Nullable Double groupSize) {}
}
