package org.entente.benchmark.speed;

import de.bwaldvogel.liblinear.Feature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entente.svm.simd.Simd;

/**
 * How the usual frameworks train a linear model: in each round every member takes one epoch of stochastic gradient
 * descent on the hinge, and the models are averaged. It runs in memory, so its time is its computation alone.
 */
final class FederatedAveraging {
    /** The weights decay once in so many rows, so that a step reads only the row. */
    private static final int DECAY_EVERY = 64;

    /** The best model met, after {@code rounds} rounds and {@code seconds} of training. */
    record Outcome(List<double[]> classifiers, double objective, int rounds, double seconds, double step) {}

    private final Workload work;
    private final List<Examples> sites;
    private final double[] positives;
    private final int length;

    FederatedAveraging(Workload work) {
        this.work = work;
        this.sites = work.train().split(work.members());
        this.positives = work.train().positives();
        this.length = work.train().highestIndex() + 1;
    }

    /** The best of a grid of first steps: the soonest to reach {@code target}, or else the nearest to it. */
    Outcome tuned(double target, int mostRounds) {
        return DoubleStream.of(0.3, 0.1, 0.03, 0.01, 0.003)
                .mapToObj(step -> train(step, target, mostRounds))
                .min(Comparator.comparingInt(Outcome::rounds).thenComparingDouble(Outcome::objective))
                .orElseThrow();
    }

    /** What one member sends and receives in a round, as four-byte floats. */
    long bytesARound() {
        return 2L * Float.BYTES * length * positives.length;
    }

    private Outcome train(double step, double target, int mostRounds) {
        List<double[]> model =
                Arrays.stream(positives).mapToObj(label -> new double[length]).toList();
        List<double[]> best = model;
        double least = Double.POSITIVE_INFINITY;
        long nanos = 0;
        int round = 0;
        while (round < mostRounds && least > target) {
            long start = System.nanoTime();
            model = round(model, step / ++round, round);
            nanos += System.nanoTime() - start;
            double objective = work.train().objective(model, work.c());
            best = objective < least ? model : best;
            least = Math.min(least, objective);
        }
        return new Outcome(best, least, round, nanos / 1e9, step);
    }

    private List<double[]> round(List<double[]> model, double step, int round) {
        List<double[]> next = new ArrayList<>();
        for (int k = 0; k < positives.length; k++) {
            double[] from = model.get(k);
            double positive = positives[k];
            double[] mean = new double[length];
            sites.parallelStream()
                    .map(site -> epoch(site, positive, from.clone(), step, new SplittableRandom(round)))
                    .forEachOrdered(v -> Simd.add(mean, 1.0 / sites.size(), v));
            next.add(mean);
        }
        return next;
    }

    private double[] epoch(Examples site, double positive, double[] v, double step, SplittableRandom random) {
        double decay = DECAY_EVERY * step / (work.c() * work.train().labels().length);
        int[] order = IntStream.range(0, site.labels().length).toArray();
        for (int at = 0; at < order.length; at++) {
            int pick = random.nextInt(at, order.length);
            int i = order[pick];
            order[pick] = order[at];
            int sign = site.labels()[i] == positive ? 1 : -1;
            if (sign * site.score(i, v) < 1) {
                v[0] += step * sign;
                for (Feature feature : site.rows().get(i)) {
                    v[feature.getIndex()] += step * sign * feature.getValue();
                }
            }
            for (int f = 1; at % DECAY_EVERY == 0 && f < length; f++) {
                v[f] *= 1 - decay;
            }
        }
        return v;
    }
}
