package org.entente.federation.analysis.regression;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.internal.schema.SiteSampling;
import org.entente.federation.plan.evaluation.CrossValidation;

/**
 * Chooses C by cross-validation. Within a fold C rises, and each fit starts from the last. These fits go by gradients
 * alone: a matrix without one fold, taken from one with it, would be the matrix of rows that no rule has covered.
 */
final class RidgeSearch {
    private final RegressionProblem problem;
    private final List<Double> candidates;
    private final int folds;
    /** This site's loss on the rows that were set aside, for each candidate. */
    private final double[] losses;

    private List<double[]> start = List.of();
    private int fits;

    RidgeSearch(RegressionProblem problem) {
        this.problem = problem;
        this.candidates =
                problem.member().spec().costs().stream().distinct().sorted().toList();
        this.folds = SiteSampling.folds(problem.member().spec());
        this.losses = new double[candidates.size()];
    }

    Flow<CrossValidation.Result> run() {
        return Flow.repeatWhile(() -> fits < folds * candidates.size(), this::fitNext)
                .then(done -> Flow.sum(Topic.EVALUATION, new Term(Precision.EXACT, losses)))
                .map(totals -> {
                    List<CrossValidation.Candidate> scored = IntStream.range(0, losses.length)
                            .mapToObj(at -> new CrossValidation.Candidate(
                                    candidates.get(at),
                                    -totals[0][at] / (double) problem.complete().rows()))
                            .toList();
                    var best = scored.stream()
                            .reduce((earlier, later) -> later.score() > earlier.score() ? later : earlier)
                            .orElseThrow();
                    return new CrossValidation.Result(best.value(), folds, "negativeMeanLoss", scored);
                });
    }

    private Flow<Integer> fitNext() {
        int fold = fits / candidates.size();
        int candidate = fits % candidates.size();
        var loss = new PooledLoss(
                problem, problem.training().only(RowSelection.Part.ALL_BUT_FOLD, fold), "without fold " + fold);
        return new JointFit(loss, candidates.get(candidate), false, candidate == 0 ? problem.start() : start)
                .runSilently()
                .map(fit -> {
                    start = fit.solution();
                    List<double[]> weights = problem.ownWeights(start);
                    for (int k = 0; k < weights.size(); k++) {
                        double value = problem.losses()
                                .get(k)
                                .at(
                                        weights.get(k),
                                        problem.training().only(RowSelection.Part.FOLD, fold),
                                        SiteLoss.Products.NONE)
                                .value();
                        losses[candidate] += value < 1e290 ? value : 1e290;
                    }
                    return ++fits;
                });
    }
}
