package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.entente.federation.flow.Snapshot;
import org.entente.svm.linear.Band;

/**
 * What one classifier keeps in a checkpoint. Only λ, the α and the bands
 * differ between members.
 *
 * @param alpha the typical α, as in {@link PenaltyShape}
 * @param width that of the next band
 * @param alphas one for each row under coordinate descent, and none under the smooth step
 */
record IterationState(
        double c,
        double alpha,
        double width,
        ObjectiveBounds bounds,
        double[] best,
        double[] z,
        double[] lambda,
        double[] alphas,
        List<MomentDisclosureGuard.Shown> shown) {
    private static final int VERSION = 1;
    /** At z = 0 all rows weigh the same, and this width makes that 0.15. */
    private static final double FIRST_WIDTH = 0.8;

    static IterationState blank(double c, int dimension, Tuning tuning) {
        double[] zero = new double[dimension];
        return new IterationState(
                c,
                Math.min(c, tuning.firstAlpha()),
                FIRST_WIDTH,
                ObjectiveBounds.NONE,
                zero,
                zero,
                zero,
                new double[0],
                List.of());
    }

    /** With rows on one side at most, the optimum is w = 0 and a bias of that side's sign, at no cost. */
    static IterationState oneSided(double c, int dimension, ProblemSize size) {
        double[] best = new double[dimension];
        best[dimension - 1] = Math.signum(size.positive() - size.negative());
        double[] zero = new double[dimension];
        return new IterationState(
                c, c, FIRST_WIDTH, new ObjectiveBounds(0, 0, 0), best, best, zero, new double[0], List.of());
    }

    /** As a start for other rows or another C, of which nothing is proven yet. */
    IterationState unproven() {
        return new IterationState(c, alpha, width, ObjectiveBounds.NONE, best, best, lambda, alphas, shown);
    }

    /** Whether α and λ come from rounds on other rows or another C. */
    boolean needsFitting() {
        return bounds.equals(ObjectiveBounds.NONE) && Arrays.stream(z).anyMatch(entry -> entry != 0);
    }

    static Snapshot write(int round, List<IterationState> states) {
        List<double[]> vectors = new ArrayList<>();
        for (IterationState m : states) {
            ObjectiveBounds b = m.bounds;
            vectors.add(new double[] {VERSION, m.c, m.alpha, m.width, b.lower(), b.upper(), b.loss(), m.shown.size()});
            vectors.addAll(List.of(m.best, m.z, m.lambda, m.alphas));

            for (MomentDisclosureGuard.Shown shown : m.shown) {
                vectors.add(shown.band().centre());
                vectors.add(new double[] {
                    shown.band().width(), shown.band().floor(), shown.band().longest()
                });
                vectors.add(Arrays.stream(shown.kept()).asDoubleStream().toArray());
            }
        }
        return new Snapshot(round, vectors);
    }

    static List<IterationState> read(Snapshot snapshot) {
        List<IterationState> states = new ArrayList<>();
        for (Iterator<double[]> in = snapshot.vectors().iterator(); in.hasNext(); ) {
            double[] s = in.next();
            if (s[0] != VERSION) {
                throw new IllegalStateException("The checkpoint has version " + s[0] + ", not " + VERSION);
            }
            ObjectiveBounds bounds = new ObjectiveBounds(s[4], s[5], s[6]);
            states.add(new IterationState(
                    s[1], s[2], s[3], bounds, in.next(), in.next(), in.next(), in.next(), shown(in, (int) s[7])));
        }
        return states;
    }

    private static List<MomentDisclosureGuard.Shown> shown(Iterator<double[]> in, int count) {
        List<MomentDisclosureGuard.Shown> shown = new ArrayList<>();
        while (shown.size() < count) {
            double[] centre = in.next();
            double[] shape = in.next();
            Band band = new Band(centre, shape[0], shape[1], shape[2]);
            shown.add(new MomentDisclosureGuard.Shown(
                    band, Arrays.stream(in.next()).mapToInt(f -> (int) f).toArray()));
        }
        return shown;
    }
}
