package org.entente.federation.algorithm.auto;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entente.svm.linear.Penalty;
import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * A penalty that every round corrects, from totals that all members hold anyway. Nothing more is sent for it.
 *
 * <p>While the same rows lie on the margin, Σu changes from one round to the next by −K(ρz + 2Δz) and a constant, where K
 * is the curvature that those rows give. Three rounds' totals therefore show K along one direction. The penalty is bent
 * towards that, so it picks up how features vary together even where no full matrix may be summed.
 *
 * <p>K is at most σΣM, which it reaches if every member's rows resist a direction. Among many members with few rows each,
 * only some do. Then z's step is lengthened by the share of σΣM that K has lately come to.
 */
final class LearnedPenalty implements PenaltyInUse {

    /** How far one round bends the penalty towards what it has seen. Twice as much can keep the rounds from settling. */
    private static final double RATE = 0.27;
    /** A full matrix is nearly right already, so what is wrong in a lesson soon outweighs what is right. */
    private static final double RATE_WITH_FULL_MATRIX = 0.13;
    /** A direction with the usual share asks for a penalty this much stiffer, and one that no row resists for none. */
    private static final double STIFFENING = 2;
    /** Against the present penalty. A larger wish comes from rows that have crossed the margin, and is cut to this. */
    private static final double LARGEST_WISH = 2;

    private static final double MOST_SOFTENING = 0.5;
    /** The step is lengthened to this part of the length at which z would swing ever wider. */
    private static final double SAFE_PART = 0.47;
    /** The usual share follows a larger one faster than a smaller one, since too long a step does more harm. */
    private static final double RISE = 0.6;

    private static final double FALL = 0.2;
    /** While next to nothing is proven, rows only bounce off the margin. Lessons from that would feed z's swings. */
    private static final double WIDEST_GAP = 0.997;
    /** A new generation starts afresh after so many lessons, in case they are what has held the rounds up. */
    private static final int MOST_LESSONS_KEPT = 150;
    /** ADMM is sure to converge only under a fixed penalty and with steps of the plain length, so learning ends. */
    private static final int LAST_ROUND = 450;

    /** What a round showed: ρz + 2Δz, and Σu. */
    private record Sighting(double[] position, double[] weightedRows) {}

    private final int members;
    private final List<CurvatureLesson> lessons = new ArrayList<>();
    private final List<Sighting> sightings = new ArrayList<>();
    private PenaltyRenewal.@Nullable Generation generation;
    private double[][] ownTriangle = {};
    private double[][] summedTriangle = {};
    private @Nullable OwnPenalty own;
    private @Nullable Penalty pooled;
    private double stiffness = 1;
    private double usualShare = 1;
    private int rounds;

    LearnedPenalty(int members) {
        this.members = members;
    }

    @Override
    public void renew(PenaltyRenewal.Generation next) {
        if (lessons.size() > MOST_LESSONS_KEPT || rounds > LAST_ROUND) {
            lessons.clear();
        }
        generation = next;
        ownTriangle = taught(copy(requireNonNull(next.penalty().triangle()), 1));
        summedTriangle = new double[0][];
        own = null;
    }

    @Override
    public OwnPenalty own() {
        if (own == null) {
            own = new OwnPenalty(Penalty.eliminated(copy(ownTriangle, 1)), ownTriangle);
        }
        return own;
    }

    @Override
    public Penalty pooled(SumTotals totals, double roundsStiffness) {
        if (summedTriangle.length == 0) {
            PenaltyRenewal.Generation current = requireNonNull(generation);
            summedTriangle = taught(current.shape().summedTriangle(totals.of(current.lines())));
        }
        stiffness = roundsStiffness;
        double[][] system = copy(summedTriangle, stiffness / lengthening());
        for (int f = 0; f < system.length - 1; f++) {
            system[f][f] += 1;
        }
        pooled = Penalty.eliminated(system);
        return pooled;
    }

    @Override
    public void observe(double[] z, double[] step, double[] weightedRows, double gap) {
        double[] position = new double[z.length];
        Simd.add(position, AdmmIteration.RELAXATION, z);
        Simd.add(position, 2, step);
        sightings.add(new Sighting(position, weightedRows));
        if (++rounds <= LAST_ROUND && gap < WIDEST_GAP && sightings.size() == 3) {
            learn(sightings.get(0), sightings.get(1), sightings.get(2));
        }
        if (sightings.size() == 3) {
            sightings.remove(0);
        }
    }

    private void learn(Sighting first, Sighting second, Sighting third) {
        double[] along = second.position.clone();
        Simd.add(along, -1, first.position);
        double[] resistance = new double[along.length];
        Simd.add(resistance, -1 / stiffness, first.weightedRows);
        Simd.add(resistance, 2 / stiffness, second.weightedRows);
        Simd.add(resistance, -1 / stiffness, third.weightedRows);
        double[] present = CurvatureLesson.times(summedTriangle, along);
        double before = Simd.dot(along, present);
        double share = Simd.dot(along, resistance) / before;
        if (!(before > 0 && Double.isFinite(share))) {
            return;
        }
        double length = Math.sqrt(
                Simd.dot(resistance, requireNonNull(pooled).solve(resistance)) * stiffness / lengthening() / before);
        double seen = Math.min(1, Math.max(share, 1.0 / members));
        usualShare += (seen > usualShare ? RISE : FALL) * (seen - usualShare);

        double gain = STIFFENING / usualShare;
        double rate = (requireNonNull(generation).shape().full() ? RATE_WITH_FULL_MATRIX : RATE)
                / Math.max(1, gain * length / LARGEST_WISH);
        double[] wanted = present.clone();
        Simd.add(wanted, -rate, present);
        Simd.add(wanted, rate * gain, resistance);
        if (Simd.dot(along, wanted) > MOST_SOFTENING * before) {
            CurvatureLesson lesson = CurvatureLesson.of(along, present, wanted);
            lessons.add(lesson);
            lesson.applyTo(ownTriangle);
            lesson.applyTo(summedTriangle);
            own = null;
        }
    }

    /** How many times longer z's step is than plain ADMM's, where R is small beside the penalty. */
    private double lengthening() {
        return rounds > LAST_ROUND ? 1 : Math.max(1, SAFE_PART / usualShare);
    }

    private double[][] taught(double[][] triangle) {
        lessons.forEach(lesson -> lesson.applyTo(triangle));
        return triangle;
    }

    private static double[][] copy(double[][] triangle, double factor) {
        double[][] copy = new double[triangle.length][];
        Arrays.setAll(copy, line -> new double[line + 1]);
        for (int line = 0; line < copy.length; line++) {
            Simd.add(copy[line], factor, triangle[line]);
        }
        return copy;
    }
}
