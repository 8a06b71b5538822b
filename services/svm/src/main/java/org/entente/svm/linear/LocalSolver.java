package org.entente.svm.linear;

import java.lang.ref.SoftReference;
import java.util.function.IntPredicate;
import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * The local step: minimises ½vᵀUv − f·v + c·Σ weightᵢ·max(0, 1 − aᵢ·v).
 *
 * <p>Its dual has only the bounds 0 ≤ αᵢ ≤ c·weightᵢ, with v = U⁻¹(f + Σαᵢaᵢ). It is solved by coordinate descent with
 * shrinking (Hsieh et al. 2008), from the α that the last call left. Pass the same {@link Penalty} object for as long
 * as U stays the same: what is derived from it is kept.
 */
public final class LocalSolver {
    /** A step costs far more than a gradient, so none is taken for one under this share of the last pass's span. */
    private static final double NEGLIGIBLE = 0.1;

    private final Problem problem;
    private final Row row;
    private final double[] alpha;
    private final RowSweep sweep;
    private @Nullable Penalty penalty;
    private SoftReference<@Nullable CoordinateStep> mover = new SoftReference<>(null);

    public LocalSolver(Problem problem) {
        this.problem = problem;
        this.row = problem.rows().view();
        this.alpha = new double[problem.rows().count()];
        this.sweep = new RowSweep(problem);
    }

    /** The live α, one entry a row. */
    public double[] alpha() {
        return alpha;
    }

    /** Starts from these α. Those beyond a bound are moved to it by the next {@link #solve}. */
    public void restore(double[] saved) {
        for (int i = 0; i < alpha.length; i++) {
            alpha[i] = i < saved.length && problem.signs()[i] != 0 ? saved[i] : 0;
        }
    }

    /** The minimiser, after at most {@code passes} passes, or once the projected gradients span under {@code spread}. */
    public double[] solve(Penalty u, double[] f, double c, int passes, double spread) {
        for (int i = 0; i < alpha.length; i++) {
            alpha[i] = Math.min(alpha[i], c * problem.weights()[i]);
        }
        double[] pull = problem.combination(alpha);
        Simd.add(pull, 1, f);
        return new Descent(moverOf(u), 1, u.solve(pull), c, i -> true).run(passes, spread);
    }

    /**
     * Prepares the same search for the matrix stiffness·U, over the rows that are {@code free} alone. It moves
     * {@code v}, which must be (stiffness·U)⁻¹(f + Σαᵢaᵢ) for the present α, and these within their bounds.
     */
    public Descent from(double[] v, Penalty u, double stiffness, double c, IntPredicate free) {
        return new Descent(moverOf(u), stiffness, v, c, free);
    }

    @SuppressWarnings("ReferenceEquality") // Comparing entries would cost as much as what it saves.
    private CoordinateStep moverOf(Penalty u) {
        CoordinateStep known = u == penalty ? mover.get() : null;
        if (known == null) {
            known = CoordinateStep.of(u, alpha.length);
            penalty = u;
            mover = new SoftReference<>(known);
        }
        return known;
    }

    /** Passes over the free rows, fewer with each pass as shrinking sets aside those that rest at a bound. */
    public final class Descent {
        private final CoordinateStep mover;
        private final double[] v;
        private final double c;
        private final double stiffness;
        private final IntPredicate free;
        private int freeRows;
        private double shrinkAbove;
        private double shrinkBelow;
        private double negligible;
        private double highest;
        private double lowest;
        private double slack;

        private Descent(CoordinateStep mover, double stiffness, double[] v, double c, IntPredicate free) {
            this.mover = mover;
            this.stiffness = stiffness;
            this.free = free;
            this.v = v;
            this.c = c;
        }

        /** Returns v after at most that many passes, or once the projected gradients span under {@code spread}. */
        public double[] run(int passes, double spread) {
            widen();
            for (int pass = 0; pass < passes; pass++) {
                if (pass() <= spread) {
                    if (sweep.size() == freeRows) {
                        break;
                    }
                    widen();
                }
            }
            return v;
        }

        /**
         * Moves v as {@link #run} does, but under the hinge smoothed by {@code h}, where no row rests at a bound. It stops
         * once no margin moves by more than {@code shift} in a pass.
         *
         * @return Σ(c·weight·hinge − α·(1 − margin)), which is what the smoothing adds to the gap
         */
        public double runSmoothed(double h, int passes, double shift) {
            SmoothCoordinate hinge = new SmoothCoordinate(h);
            widen();
            int pass = 0;
            do {
                highest = 0;
                slack = 0;
                sweep.pass(i -> visitSmoothed(i, hinge));
            } while (++pass < passes && highest > shift);
            return slack;
        }

        private boolean visitSmoothed(int i, SmoothCoordinate hinge) {
            double before = 1 - problem.signs()[i] * row.at(i).dot(v);
            double curvature = mover.aim(i, row) / stiffness;
            double limit = c * problem.weights()[i];
            double after = hinge.shortfall(before + curvature * alpha[i], curvature * limit);
            double next = limit * hinge.share(after);
            mover.move(row, (next - alpha[i]) * problem.signs()[i] / stiffness, v);
            mover.remember(i);
            alpha[i] = next;
            highest = Math.max(highest, Math.abs(after - before));
            slack += limit * Math.max(0, after) - next * after;
            return true;
        }

        /** Returns the span of the projected gradients, and zero. */
        private double pass() {
            highest = 0;
            lowest = 0;
            sweep.pass(this::visit);
            shrinkAbove = highest > 0 ? highest : Double.POSITIVE_INFINITY;
            shrinkBelow = lowest < 0 ? lowest : Double.NEGATIVE_INFINITY;
            negligible = NEGLIGIBLE * (highest - lowest);
            return highest - lowest;
        }

        /** Returns whether the row stays in the sweep. */
        private boolean visit(int i) {
            double gradient = problem.signs()[i] * row.at(i).dot(v) - 1;
            double limit = c * problem.weights()[i];
            if (gradient > 0 ? alpha[i] <= 0 : alpha[i] >= limit) {
                return gradient <= shrinkAbove && gradient >= shrinkBelow;
            }
            highest = Math.max(highest, gradient);
            lowest = Math.min(lowest, gradient);
            if (Math.abs(gradient) >= negligible) {
                step(i, gradient, limit);
            }
            return true;
        }

        private void step(int i, double gradient, double limit) {
            double next = Math.max(0, Math.min(limit, alpha[i] - gradient * stiffness / mover.aim(i, row)));
            mover.move(row, (next - alpha[i]) * problem.signs()[i] / stiffness, v);
            alpha[i] = next;
            if (next > 0 && next < limit) {
                mover.remember(i);
            }
        }

        /** Brings back the rows that were shrunk away. */
        private void widen() {
            sweep.select(free);
            freeRows = sweep.size();
            shrinkAbove = Double.POSITIVE_INFINITY;
            shrinkBelow = Double.NEGATIVE_INFINITY;
        }
    }
}
