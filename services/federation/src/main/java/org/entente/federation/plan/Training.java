package org.entente.federation.plan;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.entente.federation.algorithm.Expansion;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.algorithm.Task;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.plan.evaluation.Comparison;
import org.entente.federation.plan.evaluation.CrossValidation;
import org.entente.federation.plan.evaluation.Evaluation;
import org.entente.federation.plan.evaluation.Holdout;
import org.entente.federation.plan.evaluation.Platt;
import org.entente.federation.plan.evaluation.Trainer;
import org.entente.federation.plan.schema.Sample;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.EncodedRow;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Landmarks;
import org.entente.svm.linear.Problem;
import org.entente.svm.metric.Metrics;
import org.entente.svm.model.Model;
import org.jspecify.annotations.Nullable;

/** From encoded rows to the result: choose C, train, calibrate and evaluate. */
record Training(SessionSpec spec, Seat seat, Site site, Prepared prepared, Warnings warnings) {
    private static final int DEFAULT_FOLDS = 5;

    Flow<Trained> run() {
        if (spec.costs().size() == 1) {
            return train(spec.costs().get(0), null);
        }
        int folds = Objects.requireNonNullElse(spec.folds(), DEFAULT_FOLDS);
        return new CrossValidation(spec.costs(), folds, spec.classWeight() != null, holdout())
                .run(prepared.rows(), prepared.target(), prepared.sample().classes(), this::trainFold)
                .then(choice -> train(choice.chosen(), choice));
    }

    private Flow<Trainer.Fit> trainFold(double c, int[] classes, @Nullable Snapshot warm) {
        Seat inner = seat.with(Journal.SILENT, warm == null ? null : new Seat.Resume(warm, false));
        return Sample.count(prepared.target(), classes, prepared.sample().shares())
                .then(fold -> solve(inner, fold, c))
                .map(solution -> new Trainer.Fit(solution.classifiers(), solution.state()));
    }

    private Flow<Trained> train(double c, CrossValidation.@Nullable Result choice) {
        Seat resuming = Checkpoints.guard(seat, prepared.encoding(), prepared.target(), c);
        return solve(resuming, prepared.sample(), c).then(solution -> {
            if (solution.stopReason() == StopReason.MAX_ROUNDS) {
                warnings.accept("Training stopped at maxRounds before it converged. Raise maxRounds or tolerance.");
            }
            return calibrated(model(solution.classifiers(), solution.common())).then(model -> {
                keepLocalReport(model, solution, c);
                return evaluation(model)
                        .map(metrics -> new Trained(
                                model,
                                seat.members(),
                                solution.stopReason(),
                                solution.rounds(),
                                solution.objective(),
                                solution.gap(),
                                spec.lossBudget() == null && !Boolean.TRUE.equals(spec.hardMargin()) ? c : null,
                                Math.round(prepared.sample().total()),
                                metrics.orElse(null),
                                choice,
                                warnings.all()));
            });
        });
    }

    private Flow<Solution> solve(Seat place, Sample sample, double c) {
        double[] weights = spec.classWeight() == null ? sample.shares() : sample.balanced();
        List<Problem> problems = prepared.target().contrasts().stream()
                .map(contrast -> new Problem(prepared.rows(), contrast.signs(sample.classes()), weights))
                .toList();
        Task task = new Task(
                place, spec, c, problems, sample.held(), prepared.limits(), prepared.overlap(), prepared.kernelGamma());
        return Algorithms.named(spec.algorithm()).train(task).then(solution -> OpenBias.settle(task, sample, solution));
    }

    private Model model(List<double[]> classifiers, @Nullable Expansion kernel) {
        if (!classifiers.stream().allMatch(EncodedRow::inRange)) {
            throw SessionFailure.diverged();
        }
        Encoding encoding = prepared.encoding();
        if (kernel != null) {
            var landmarks = new Landmarks(kernel.gamma(), List.of(kernel.points()));
            encoding = new Encoding(encoding.features(), encoding.indexed(), landmarks);
        }
        return new Model(encoding, prepared.target(), prepared.centring().undo(classifiers), null);
    }

    private Flow<Model> calibrated(Model model) {
        return Boolean.TRUE.equals(spec.probability())
                ? Platt.calibrate(model, site.table(), holdout())
                : Flow.done(model);
    }

    private Flow<Optional<Metrics>> evaluation(Model model) {
        return spec.holdout() > 0
                ? Evaluation.of(model, site.table(), holdout()).map(Optional::of)
                : Flow.done(Optional.empty());
    }

    private void keepLocalReport(Model model, Solution solution, double c) {
        Expansion own = solution.own();
        Comparison comparison = spec.holdout() > 0
                ? Comparison.of(model, Alone.train(spec, site, prepared, model.encoding(), c), site.table(), holdout())
                : null;
        if (own != null || comparison != null) {
            site.keep(new LocalReport(comparison, own == null ? null : model(own.classifiers(), own)));
        }
    }

    private Holdout holdout() {
        return new Holdout(spec.holdout());
    }
}
