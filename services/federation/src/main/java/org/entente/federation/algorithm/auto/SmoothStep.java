package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.entente.federation.rows.ClassifierRows;
import org.entente.svm.linear.Penalty;
import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * The local step by Newton's method on a {@link SmoothHinge}. Every row's α then moves in every round, so no difference of
 * two rounds' sums is made of a few rows alone. It keeps nothing for each row, and so runs wherever passes do.
 */
final class SmoothStep implements LocalMinimiser {

    /** Up to so many features the Newton step comes from a factored matrix, and beyond from conjugate gradients. */
    static final int MOST_FEATURES_TO_FACTOR = 200;

    /** The {@link #error} at which a search ends. */
    private static final double ACCURACY = 0.02;

    /** A v that is nearer to z than this share of the room counts as being that far. */
    private static final double NEGLIGIBLE_ROOM = 0.1;
    /** Below this gap that share shrinks too, since an error in v costs the hinge in proportion and not by its square. */
    private static final double NARROW_GAP = 1e-3;

    private static final int MOST_STEPS = 48;
    /**
     * Far from its minimum, Newton's method takes a step for each row that it meets on a narrow hinge. The α of a search
     * that is cut short can be far off and upset all later rounds, so after this many steps the hinge is widened.
     */
    private static final int STEPS_A_WIDTH = 8;

    private static final double[] LENGTHS = {0, 0.004, 0.015, 0.05, 0.125, 0.25, 0.5, 0.75, 1, 1.5, 3};
    /** How much the objective's slope may change between two lengths, against its value at the start. */
    private static final double STEEPEST_DROP = 2;

    private static final int MOST_LOOKS = 8;
    private static final int MOST_CONJUGATE_STEPS = 25;
    private static final double CONJUGATE_ACCURACY = 0.01;

    /** The curvature is sampled from about this many rows a feature, or from an eighth of all rows if that is more. */
    private static final double SAMPLE_A_FEATURE = 20;
    /** A sample misjudges the directions in which few rows bend, so a search that takes longer goes on with all rows. */
    private static final int SAMPLED_STEPS = 3;

    private final ClassifierRows rows;
    private final double sampleSize;
    private final long ownRows;
    private final boolean factored;
    private final Smoothing smoothing;
    private double @Nullable [] v;
    private SmoothHinge.@Nullable Slope slope;

    /** Whether the last Newton step needed no shortening. The next is then tried without a search. */
    private boolean fullStepsFit;

    private boolean sampling;

    SmoothStep(ClassifierRows rows, long ownRows, double c) {
        this.rows = rows;
        this.sampleSize = Math.max(SAMPLE_A_FEATURE * rows.dimension(), ownRows / 8.0);
        this.ownRows = ownRows;
        this.factored = rows.dimension() - 1 <= MOST_FEATURES_TO_FACTOR;
        this.smoothing = new Smoothing(rows, c);
    }

    @Override
    public void adapt(double[] z, double growth) {
        smoothing.startWarm();
    }

    @Override
    public double[] alphas() {
        return new double[0];
    }

    @Override
    public Answer minimise(Request request) {
        double[] losses = rows.run(new StretchedLosses(request.z(), request.average()));
        double[] point = v == null ? request.z().clone() : v;
        sampling = ownRows > sampleSize;
        SmoothHinge.Slope at = slope == null ? slopeAt(point, smoothing.start(request, losses[0])) : slope;
        smoothing.follow(request, at.slack());
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] pull = pull(point, request);
            double[] descent = descent(at, pull, request);
            // The first slope is the last round's, under the width that the hinge had then.
            double error = step == 0 ? Double.POSITIVE_INFINITY : error(descent, point, pull, request);
            if (error <= ACCURACY) {
                break;
            }
            sampling &= step < SAMPLED_STEPS;
            if (step % STEPS_A_WIDTH == STEPS_A_WIDTH - 1 && error > 1) {
                smoothing.widen();
                at = slopeAt(point, at);
                descent = descent(at, pull, request);
            }
            at = advance(point, direction(point, at, descent, request), at, descent, request);
        }
        v = point;
        slope = at;
        return new Answer(at.classSums(), losses, difference(point, request.z()), at.squares());
    }

    /** Moves the point along the direction, and gives the slope there. */
    private SmoothHinge.Slope advance(
            double[] point, double[] direction, SmoothHinge.Slope from, double[] descent, Request request) {
        if (fullStepsFit) {
            double[] trial = point.clone();
            Simd.add(trial, 1, direction);
            SmoothHinge.Slope there = slopeAt(trial, from);
            double fall = Simd.dot(descent(there, pull(trial, request), request), direction);
            if (fall > -Simd.dot(descent, direction) / 2) {
                System.arraycopy(trial, 0, point, 0, point.length);
                return there;
            }
        }
        double length = search(point, direction, request);
        fullStepsFit = length > 0.7;
        Simd.add(point, length, direction);
        return slopeAt(point, from);
    }

    /**
     * The length at which the local objective stops falling, between two of those that a pass has tried. Where a row's
     * hinge rises like a wall between those two, a further pass looks closer.
     */
    private double search(double[] point, double[] direction, Request request) {
        double rise = Simd.dot(pull(point, request), direction) + Simd.dot(request.lambda(), direction);
        double bend = request.stiffness() * Simd.dot(request.penalty().matrix().times(direction), direction);
        double[] lengths = LENGTHS;
        double firstFall = 0;
        for (int look = 1; ; look++) {
            double[] falls = rows.run(new SmoothHinge.FallAlong(smoothing.hinge(), point, direction, lengths));
            for (int k = 0; k < falls.length; k++) {
                falls[k] -= rise + bend * lengths[k];
            }
            firstFall = Math.max(firstFall, falls[0]);
            int end = 0;
            while (end < falls.length && falls[end] > 0) {
                end++;
            }
            if (end == 0 || end == falls.length) {
                return lengths[Math.max(0, end - 1)];
            }
            double from = lengths[end - 1];
            double span = lengths[end] - from;
            double drop = falls[end - 1] - falls[end];
            if (drop <= STEEPEST_DROP * firstFall || look == MOST_LOOKS) {
                return from + span * falls[end - 1] / drop;
            }
            lengths = IntStream.range(0, LENGTHS.length)
                    .mapToDouble(k -> from + span * k / (LENGTHS.length - 1))
                    .toArray();
        }
    }

    /** Newton's step: (σM + H)⁻¹ times the direction of steepest descent. */
    private double[] direction(double[] point, SmoothHinge.Slope at, double[] descent, Request request) {
        double[][] own = request.penalty().triangle();
        if (own == null) {
            return conjugateGradients(point, descent, request);
        }
        double[][] system = new double[own.length][];
        for (int line = 0; line < own.length; line++) {
            system[line] = at.curvature()[line].clone();
            Simd.add(system[line], request.stiffness(), own[line]);
        }
        return Penalty.eliminated(system).solve(descent);
    }

    /** Solves that system with M as the preconditioner, at one pass a step. */
    private double[] conjugateGradients(double[] point, double[] descent, Request request) {
        Penalty penalty = request.penalty().matrix();
        double[] solution = new double[point.length];
        double[] residual = descent.clone();
        double[] search = penalty.solve(residual);
        double size = Simd.dot(residual, search);
        double enough = CONJUGATE_ACCURACY * size;
        for (int step = 0; step < MOST_CONJUGATE_STEPS && size > enough; step++) {
            double[] product = rows.run(new SmoothHinge.CurvatureTimes(smoothing.hinge(), point, search));
            Simd.add(product, request.stiffness(), penalty.times(search));
            double length = size / Simd.dot(search, product);
            Simd.add(solution, length, search);
            Simd.add(residual, -length, product);
            double[] next = penalty.solve(residual);
            double nextSize = Simd.dot(residual, next);
            Simd.add(next, nextSize / size, search);
            search = next;
            size = nextSize;
        }
        return solution;
    }

    /** The squared error that is left in u, against the squared distance of v from z. */
    private static double error(double[] descent, double[] point, double[] pull, Request request) {
        double left = Simd.dot(descent, request.penalty().matrix().solve(descent)) / request.stiffness();
        double distance = Simd.dot(pull, difference(point, request.z()));
        double negligible = NEGLIGIBLE_ROOM * request.room() * Math.min(1, request.gap() / NARROW_GAP);
        return left == 0 ? 0 : left / Math.max(distance, negligible);
    }

    private SmoothHinge.Slope slopeAt(double[] point, SmoothHinge.Slope nearby) {
        return rows.run(new SmoothHinge.SlopeAt(
                smoothing.hinge(), point, factored, sampling ? nearby.bends() / sampleSize : 0));
    }

    /** σM(v − z). */
    private static double[] pull(double[] point, Request request) {
        double[] pull = request.penalty().matrix().times(difference(point, request.z()));
        Arrays.setAll(pull, f -> request.stiffness() * pull[f]);
        return pull;
    }

    /** The local objective's gradient, turned round: u − λ − σM(v − z). */
    private static double[] descent(SmoothHinge.Slope at, double[] pull, Request request) {
        int n = pull.length;
        double[] descent = new double[n];
        Arrays.setAll(descent, f -> at.classSums()[f] + at.classSums()[n + f] - request.lambda()[f] - pull[f]);
        return descent;
    }

    private static double[] difference(double[] from, double[] less) {
        double[] difference = from.clone();
        Simd.add(difference, -1, less);
        return difference;
    }
}
