package org.entente.federation.algorithm.splitting;

import java.util.Locale;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.neighbour.Arithmetic;
import org.entente.federation.algorithm.neighbour.Census;
import org.entente.federation.algorithm.neighbour.Setting;
import org.entente.federation.algorithm.neighbour.Standing;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.svm.linear.DualBound;
import org.entente.svm.linear.Problem;

/**
 * Brackets the optimum of the constrained problem. Iterates meet the budget only in the limit, so the upper end is the
 * shortest multiple of the common model that does meet it. The lower end comes from the dual variables.
 */
record LossBudgetProof(Setting setting) {
    private static final int HALVINGS = 24;

    /** 1 − ½, 1 − ¼, … 1 + ¼, 1 + ½, 1 + 1. */
    private static final double[] SCALES = IntStream.rangeClosed(-HALVINGS, HALVINGS + 1)
            .mapToDouble(k -> 1 + Math.signum((double) k) * Math.scalb(1.0, Math.abs(k) - HALVINGS - 1))
            .toArray();

    Flow<?> review(double[] mean, double[] scores, double[] shares, Standing standing) {
        Problem problem = setting.problem();
        double[] losses = new double[SCALES.length];
        for (int i = 0; i < scores.length; i++) {
            for (int s = 0; s < SCALES.length && problem.signs()[i] != 0; s++) {
                losses[s] += problem.weights()[i] * Math.max(0, 1 - SCALES[s] * problem.signs()[i] * scores[i]);
            }
        }
        Term duals = new Term(Precision.WIDE, DualBound.sums(problem, shares));
        return Flow.sum(Topic.TRAINING, new Term(Precision.WIDE, losses), duals).map(totals -> {
            offer(mean, totals[0], standing);
            double least = leastNorm(totals[1]);
            if (!standing.feasible() && least * setting.census().narrowestMargin() > 1) {
                throw infeasible(least);
            }
            standing.prove(Double.isFinite(least) ? least * least / 2 : 0);
            return true;
        });
    }

    private void offer(double[] mean, double[] losses, Standing standing) {
        Census census = setting.census();
        double budget = SplittingNode.budget(setting);
        standing.makeDo(mean, Standing.regulariser(mean));
        if (census.constantLoss() <= budget) {
            standing.offer(Arithmetic.diagonal(mean.length, 0, census.positive() > census.negative() ? 1 : -1), 0);
        }
        IntStream.range(0, SCALES.length)
                .filter(s -> losses[s] <= budget)
                .findFirst()
                .ifPresent(s -> {
                    // The loss is convex in the scale, so it stays under the chord from the last scale that failed.
                    double back = s == 0
                            ? 0
                            : (SCALES[s] - SCALES[s - 1]) * (budget - losses[s]) / (losses[s - 1] - losses[s]);
                    double[] model = Arithmetic.scaled(SCALES[s] - back, mean);
                    standing.offer(model, Standing.regulariser(model));
                });
    }

    /**
     * With each α between 0 and its row's weight, and both classes scaled to the total t, every model has a loss of at
     * least 2t − w·q, where q = Σαyx. So one within the budget has ‖w‖ ≥ (2t − ε)/‖q‖.
     */
    private double leastNorm(double[] sums) {
        int n = sums.length / 2;
        double positive = sums[n - 1];
        double negative = -sums[2 * n - 1];
        double t = Math.min(positive, negative);
        double excess = 2 * t - SplittingNode.budget(setting);
        if (excess <= 0) {
            return 0;
        }
        double squared = 0;
        for (int k = 0; k < n - 1; k++) {
            double q = t / positive * sums[k] + t / negative * sums[n + k];
            squared += q * q;
        }
        return excess / Math.sqrt(squared);
    }

    private SessionFailure infeasible(double least) {
        return new SessionFailure(
                SessionFailure.Cause.INFEASIBLE,
                String.format(
                        Locale.ROOT,
                        "lossBudget is below the least loss that these rows allow: to meet it, the margin would have to"
                                + " be narrower than %.2g, under a thousandth of the rows' length. Raise lossBudget.",
                        1 / least));
    }
}
