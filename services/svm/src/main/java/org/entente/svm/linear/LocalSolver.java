package org.entente.svm.linear;

import java.lang.ref.SoftReference;
import java.util.SplittableRandom;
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
    private final Problem problem;
    private final Row row;
    private final double[] alpha;
    private final int[] order;
    private final SplittableRandom random = new SplittableRandom(0);
    private @Nullable Penalty penalty;
    private SoftReference<@Nullable Mover> mover = new SoftReference<>(null);

    public LocalSolver(Problem problem) {
        this.problem = problem;
        this.row = problem.rows().view();
        this.alpha = new double[problem.rows().count()];
        this.order = new int[problem.size()];
        for (int i = 0, at = 0; i < alpha.length; i++) {
            if (problem.signs()[i] != 0) {
                order[at++] = i;
            }
        }
    }

    /** The live α, one entry a row. */
    public double[] alpha() {
        return alpha;
    }

    /** Starts from these α. Those beyond a bound are moved to it by the next {@link #solve}. */
    public void restore(double[] saved) {
        for (int i : order) {
            alpha[i] = i < saved.length ? saved[i] : 0;
        }
    }

    /** The minimiser, after at most {@code passes} passes, or once the projected gradients span under {@code spread}. */
    public double[] solve(Penalty u, double[] f, double c, int passes, double spread) {
        for (int i : order) {
            alpha[i] = Math.min(alpha[i], c * problem.weights()[i]);
        }
        double[] pull = problem.combination(alpha);
        Simd.add(pull, 1, f);
        return new Descent(moverOf(u), 1, u.solve(pull), c, order.length).run(passes, spread);
    }

    /**
     * Prepares the same search for the matrix stiffness·U, over the rows that are {@code free} alone. It moves
     * {@code v}, which must be (stiffness·U)⁻¹(f + Σαᵢaᵢ) for the present α, and these within their bounds.
     */
    public Descent from(double[] v, Penalty u, double stiffness, double c, IntPredicate free) {
        int count = 0;
        for (int at = 0; at < order.length; at++) {
            if (free.test(order[at])) {
                swap(at, count++);
            }
        }
        return new Descent(moverOf(u), stiffness, v, c, count);
    }

    private void swap(int a, int b) {
        int first = order[a];
        order[a] = order[b];
        order[b] = first;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing entries would cost as much as what it saves.
    private Mover moverOf(Penalty u) {
        Mover known = u == penalty ? mover.get() : null;
        if (known == null) {
            known = Mover.of(u, alpha.length);
            penalty = u;
            mover = new SoftReference<>(known);
        }
        return known;
    }

    /** Passes over the first {@code free} rows of the order, of which shrinking leaves the first {@code active}. */
    public final class Descent {
        private final Mover mover;
        private final double[] v;
        private final double c;
        private final double stiffness;
        private final int free;
        private int active;
        private double shrinkAbove = Double.POSITIVE_INFINITY;
        private double shrinkBelow = Double.NEGATIVE_INFINITY;

        private Descent(Mover mover, double stiffness, double[] v, double c, int free) {
            this.mover = mover;
            this.stiffness = stiffness;
            this.free = free;
            this.active = free;
            this.v = v;
            this.c = c;
        }

        /** Returns v after at most that many passes, or once the projected gradients span under {@code spread}. */
        public double[] run(int passes, double spread) {
            for (int pass = 0; pass < passes; pass++) {
                if (pass() <= spread && !widen()) {
                    break;
                }
            }
            return v;
        }

        /** Returns the span of the projected gradients, and zero. */
        private double pass() {
            double highest = 0;
            double lowest = 0;
            for (int at = 0; at < active; at++) {
                swap(at, at + random.nextInt(active - at));
                int i = order[at];
                double gradient = problem.signs()[i] * row.at(i).dot(v) - 1;
                double limit = c * problem.weights()[i];
                if (gradient > 0 ? alpha[i] > 0 : alpha[i] < limit) {
                    highest = Math.max(highest, gradient);
                    lowest = Math.min(lowest, gradient);
                    step(i, gradient, limit);
                } else if (gradient > shrinkAbove || gradient < shrinkBelow) {
                    swap(at--, --active);
                }
            }
            shrinkAbove = highest > 0 ? highest : Double.POSITIVE_INFINITY;
            shrinkBelow = lowest < 0 ? lowest : Double.NEGATIVE_INFINITY;
            return highest - lowest;
        }

        /** Brings back the rows that were shrunk away, if there are any. */
        private boolean widen() {
            boolean shrunk = active < free;
            active = free;
            shrinkAbove = Double.POSITIVE_INFINITY;
            shrinkBelow = Double.NEGATIVE_INFINITY;
            return shrunk;
        }

        private void step(int i, double gradient, double limit) {
            double next = Math.max(0, Math.min(limit, alpha[i] - gradient * stiffness / mover.aim(i, row)));
            mover.move(row, (next - alpha[i]) * problem.signs()[i] / stiffness, v);
            alpha[i] = next;
            if (next > 0 && next < limit) {
                mover.remember(i);
            }
        }
    }
}
