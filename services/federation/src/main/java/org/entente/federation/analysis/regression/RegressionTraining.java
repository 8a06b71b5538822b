package org.entente.federation.analysis.regression;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.evaluation.ClassifierMetrics;
import org.entente.federation.internal.evaluation.LeaveOneSiteOut;
import org.entente.federation.internal.evaluation.Scoring;
import org.entente.federation.internal.newton.Measurement;
import org.entente.federation.internal.newton.PlainVectors;
import org.entente.federation.internal.schema.RepeatedPeople;
import org.entente.federation.member.Member;
import org.entente.federation.plan.evaluation.CrossValidation;
import org.entente.federation.rows.RowSplit;
import org.entente.svm.encode.EncodedRow;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.SiteValidation;
import org.entente.svm.model.Model;
import org.entente.svm.regression.Coefficient;
import org.entente.svm.regression.Family;
import org.entente.svm.regression.FitStatistics;
import org.entente.svm.regression.RegressionMetrics;
import org.entente.svm.regression.RegressionModel;
import org.jspecify.annotations.Nullable;

/** From a prepared problem to the result: choose C, fit, find the errors, and judge the model. */
final class RegressionTraining {
    private final RegressionProblem problem;
    private final Member member;
    private final RegressionSpec spec;
    private final FitDiagnosis diagnosis;
    private final @Nullable Double c;
    private final CrossValidation.@Nullable Result choice;

    private RegressionTraining(RegressionProblem problem, @Nullable Double c, CrossValidation.@Nullable Result choice) {
        this.problem = problem;
        this.member = problem.member();
        this.spec = problem.spec();
        this.diagnosis = new FitDiagnosis(problem);
        this.c = c;
        this.choice = choice;
    }

    static Flow<RegressionResult> run(RegressionProblem problem) {
        List<Double> costs = problem.member().spec().costs();
        return costs.size() == 1
                ? new RegressionTraining(problem, problem.spec().ridge() ? costs.get(0) : null, null).train()
                : new RidgeSearch(problem)
                        .run()
                        .then(choice -> new RegressionTraining(problem, choice.chosen(), choice).train());
    }

    private Flow<RegressionResult> train() {
        var loss = new PooledLoss(problem, problem.training(), "gradient");
        return new JointFit(loss, c, problem.matrices(), problem.start())
                .run(member.seat(), c == null ? diagnosis::afterFirstRound : fit -> {})
                .then(fit -> {
                    if (c == null) {
                        diagnosis.requireFiniteEstimates(fit);
                    }
                    if (!fit.converged()) {
                        member.warnings().add(RegressionWarning.NOT_CONVERGED);
                    }
                    if (spec.weighsClasses()) {
                        member.warnings().add(RegressionWarning.WEIGHTED_CLASSES, spec.label());
                    }
                    var judge = new RegressionJudge(problem, problem.ownWeights(fit.solution()));
                    return new FitSummary(problem, fit, c == null)
                            .statistics(judge)
                            .then(statistics -> coefficients(loss, fit, statistics)
                                    .then(coefficients -> judged(fit, judge, statistics, coefficients)));
                });
    }

    private Flow<List<Coefficient>> coefficients(PooledLoss loss, JointFit fit, FitStatistics statistics) {
        List<double[]> solution = fit.solution();
        int[] all = IntStream.range(0, solution.size()).toArray();
        boolean inference = c == null && fit.converged();
        Flow<List<Measurement>> spread = inference && spec.robust()
                ? loss.at(all, solution::get, SiteLoss.Products.GRADIENTS)
                : Flow.done(List.of());
        var table = new CoefficientTable(problem.design(), problem.target());
        double sigma = requireNonNullElse(statistics.sigma(), 1.0);
        return spread.map(meat -> {
            if (meat.stream().anyMatch(PooledLoss::overflowed)) {
                throw SessionFailure.diverged();
            }
            return Arrays.stream(all)
                    .boxed()
                    .flatMap(k -> table
                            .of(
                                    k,
                                    solution.get(k),
                                    at -> c != null || fit.newton(k).keeps(at),
                                    !inference
                                            ? null
                                            : weights -> {
                                                double[] solved =
                                                        fit.newton(k).factor().solve(weights);
                                                return meat.isEmpty()
                                                        ? sigma * sigma * PlainVectors.dot(solved, weights)
                                                        : PlainVectors.quadratic(
                                                                meat.get(k).hessian(), solved);
                                            })
                            .stream())
                    .toList();
        });
    }

    private Flow<RegressionResult> judged(
            JointFit fit, RegressionJudge judge, FitStatistics statistics, List<Coefficient> coefficients) {
        if (c == null) {
            diagnosis.warnOfDoubts(statistics, fit.newton(0).factor().rank());
        }
        boolean holdout = member.spec().holdout() > 0;
        Flow<Optional<RegressionMetrics>> held =
                holdout ? judge.pooled(RowSelection.Part.HELD).map(Optional::of) : Flow.done(Optional.empty());
        return held.then(metrics -> classMetrics(judge, holdout)
                        .then(classes -> groupSize(holdout)
                                .then(groupSize -> LeaveOneSiteOut.run(member, this::without)
                                        .map(validation -> new RegressionResult.Figures(
                                                member.seat().members(),
                                                fit.converged() ? StopReason.TOLERANCE : StopReason.MAX_ROUNDS,
                                                fit.rounds(),
                                                fit.objective(),
                                                c,
                                                coefficients,
                                                statistics,
                                                classes.orElse(null),
                                                metrics.orElse(null),
                                                choice,
                                                validation,
                                                groupSize.orElse(null))))))
                .map(figures -> new RegressionResult(model(fit.solution()), figures, List.of()));
    }

    private Flow<Optional<Double>> groupSize(boolean holdout) {
        String group = member.spec().group();
        return group == null || !holdout
                ? Flow.done(Optional.empty())
                : RepeatedPeople.HeldGroups.of(
                                member.rows(),
                                problem.complete().sampling(),
                                member.rows().shape().find(group))
                        .pooledSize()
                        .map(Optional::of);
    }

    private Flow<Optional<Metrics>> classMetrics(RegressionJudge judge, boolean holdout) {
        return holdout && problem.family() == Family.LOGISTIC
                ? ClassifierMetrics.pooled(
                                problem.rows(), new Scoring(problem.target(), judge.weights(), RowSplit.HELD))
                        .map(Optional::of)
                : Flow.done(Optional.empty());
    }

    private Flow<Supplier<SiteValidation>> without(int site) {
        Seat seat = member.seat();
        RowSelection rows =
                site == seat.self() ? problem.training().only(RowSelection.Part.NOTHING) : problem.training();
        var loss = new PooledLoss(problem, rows, "without member " + site);
        return new JointFit(loss, c, problem.matrices(), problem.start())
                .runSilently()
                .map(fit -> {
                    if (!fit.converged()) {
                        member.warnings()
                                .add(
                                        RegressionWarning.VALIDATION_UNSETTLED,
                                        seat.members().get(site));
                    }
                    return () -> new RegressionJudge(
                                    problem,
                                    fit.solution().stream()
                                            .map(parameters -> forStranger(parameters, site))
                                            .toList())
                            .own();
                });
    }

    /** A site that was left out has no intercept of its own, and gets the mean of the others'. */
    private double[] forStranger(double[] parameters, int site) {
        CoefficientLayout design = problem.design();
        double[] weights = design.weights(parameters, Regressor.EVERY_SITE);
        weights[weights.length - 1] += IntStream.range(0, member.seat().size())
                .filter(other -> other != site)
                .mapToDouble(other -> design.offset(parameters, other))
                .average()
                .orElse(0);
        return weights;
    }

    private RegressionModel model(List<double[]> solution) {
        CoefficientLayout design = problem.design();
        List<double[]> weights = solution.stream()
                .map(parameters -> design.weights(parameters, Regressor.EVERY_SITE))
                .toList();
        if (!weights.stream().allMatch(EncodedRow::inRange)) {
            throw SessionFailure.diverged();
        }
        List<RegressionModel.SiteEffect> sites = IntStream.range(
                        0, spec.siteEffects() ? member.seat().size() : 0)
                .mapToObj(site -> new RegressionModel.SiteEffect(
                        member.seat().members().get(site),
                        solution.stream()
                                .mapToDouble(parameters -> design.offset(parameters, site))
                                .toArray()))
                .toList();
        Model scorer = problem.family() == Family.LOGISTIC
                ? RegressionModel.classifier(design.encoding(), problem.target(), weights)
                : new Model(design.encoding(), problem.target(), weights, null);
        return new RegressionModel(
                problem.family(),
                scorer,
                member.spec().exposure(),
                member.spec().time(),
                sites);
    }
}
