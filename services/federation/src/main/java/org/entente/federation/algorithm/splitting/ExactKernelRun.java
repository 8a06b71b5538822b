package org.entente.federation.algorithm.splitting;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import org.entente.federation.algorithm.Expansion;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.Task;
import org.entente.federation.algorithm.neighbour.Run;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Topic;
import org.entente.svm.linear.Penalty;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Row;
import org.entente.svm.linear.Rows;

/** A run of Algorithm 2, in which members agree only on their models' values at shared, arbitrary points. */
record ExactKernelRun(Task task, GramMatrix grams, Run<SplittingNode> run) {
    private static final int MAX_ROWS = 3000;
    private static final int MAX_CELLS = 1 << 23;
    /** Keeps the interpolation stable when shared points lie close together. */
    private static final double RIDGE = 1e-8;
    /** The paper draws between the least and the greatest value, but those are single people's. */
    private static final double DEVIATIONS = 1.3;

    private static final double TOLERATED_EXCESS = 1.1;

    static Flow<ExactKernelRun> open(Task task, int count) {
        double[][] own = dense(task, count);
        return sharedPoints(task, own, count).then(shared -> {
            GramMatrix grams = new GramMatrix(task.kernelGamma(), own, shared);
            Penalty interpolation = grams.sharedPlus(RIDGE);
            return RowPositions.of(task)
                    .then(places -> Run.open(
                            task,
                            setting ->
                                    new SplittingNode(setting, places, new KernelSpace(setting, grams, interpolation))))
                    .map(run -> new ExactKernelRun(task, grams, run));
        });
    }

    Flow<Solution> finish(int maxRounds) {
        return run.finish(maxRounds).then(solution -> {
            List<double[]> common = solution.classifiers();
            double[][] shared = Arrays.copyOfRange(grams.points(), grams.rows(), grams.points().length);
            List<double[]> own = run.nodes().stream().map(SplittingNode::model).toList();
            return warnOfExcess(common)
                    .map(ignored -> new Solution(
                            common,
                            solution.stopReason(),
                            solution.rounds(),
                            solution.objective(),
                            null,
                            solution.state(),
                            new Expansion(task.kernelGamma(), shared, common),
                            new Expansion(task.kernelGamma(), grams.points(), own)));
        });
    }

    /** Too few points let each site meet the budget with a model of its own that the common one does not resemble. */
    private Flow<Boolean> warnOfExcess(List<double[]> common) {
        double[] losses = new double[common.size()];
        Arrays.setAll(losses, k -> loss(task.problems().get(k), common.get(k)));
        return Flow.sum(Topic.TRAINING, losses).map(totals -> {
            double worst = Arrays.stream(totals).max().orElseThrow();
            if (worst > TOLERATED_EXCESS * Objects.requireNonNull(task.spec().lossBudget())) {
                task.seat()
                        .journal()
                        .warn(String.format(
                                Locale.ROOT,
                                "The common model's losses add up to %.4g, over lossBudget. Raise sharedPoints or the budget;"
                                        + " with more than a few features, leave sharedPoints out to use random features.",
                                worst));
            }
            return true;
        });
    }

    private double loss(Problem problem, double[] model) {
        double loss = 0;
        for (int i = 0; i < grams.rows(); i++) {
            if (problem.signs()[i] != 0) {
                double score = grams.expandShared(i, model) + model[grams.shared()];
                loss += problem.weights()[i] * Math.max(0, 1 - problem.signs()[i] * score);
            }
        }
        return loss;
    }

    /** Normal about the federation's means, and a little wider than its rows. */
    private static Flow<double[][]> sharedPoints(Task task, double[][] own, int count) {
        int features = task.features();
        double[] moments = new double[2 * features + 1];
        for (double[] row : own) {
            for (int k = 0; k < features; k++) {
                moments[k] += row[k];
                moments[features + k] += row[k] * row[k];
            }
        }
        moments[2 * features] = own.length;
        return Flow.sum(Topic.STATISTICS, moments).map(totals -> {
            // Random's normal draws are specified to the bit, so members on different JDKs get the same points.
            Random random = new Random(task.seat().seed());
            double[][] points = new double[count][features];
            for (double[] point : points) {
                Arrays.setAll(point, k -> {
                    double mean = totals[k] / totals[2 * features];
                    double variance = totals[features + k] / totals[2 * features] - mean * mean;
                    return mean + DEVIATIONS * Math.sqrt(Math.max(0, variance)) * random.nextGaussian();
                });
            }
            return points;
        });
    }

    private static double[][] dense(Task task, int shared) {
        Rows rows = task.problems().get(0).rows();
        if (rows.count() > MAX_ROWS || (long) (rows.count() + shared) * rows.features() > MAX_CELLS) {
            throw new SessionFailure(
                    SessionFailure.Cause.LIMIT_EXCEEDED,
                    task.seat().name() + " has too much data for sharedPoints, which takes " + MAX_ROWS
                            + " rows a site, and " + MAX_CELLS
                            + " cells in its rows and the points. Leave it out to use random features.");
        }
        double[][] dense = new double[rows.count()][rows.features()];
        Row row = rows.view();
        for (int i = 0; i < dense.length; i++) {
            row.at(i);
            for (int entry = 0; entry < row.entries(); entry++) {
                dense[i][row.index(entry)] = row.value(entry);
            }
        }
        return dense;
    }
}
