package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.entente.federation.flow.Snapshot;
import org.entente.svm.linear.Band;

/**
 * What one classifier keeps in a checkpoint. Only {@code y}, {@code alphas} and the bands' centres differ between members.
 *
 * @param alpha the typical α, as in {@link Curvature}
 * @param width that of the next band
 */
record Memory(
        double c,
        double alpha,
        double width,
        Bounds bounds,
        double[] best,
        double[] z,
        double[] y,
        double[] alphas,
        List<Screen.Shown> shown) {
    private static final int VERSION = 1;
    /** At z = 0 all rows weigh the same, and this width makes that 0.15. */
    private static final double FIRST_WIDTH = 0.8;
    /** A penalty that starts too soft stiffens within rounds. One too stiff inflates w, which then shrinks slowly. */
    private static final double FIRST_ALPHA = 1;

    static Memory blank(double c, int dimension) {
        double[] zero = new double[dimension];
        return new Memory(
                c, Math.min(c, FIRST_ALPHA), FIRST_WIDTH, Bounds.NONE, zero, zero, zero, new double[0], List.of());
    }

    /** With rows on one side at most, the optimum is w = 0 and a bias of that side's sign, at no cost. */
    static Memory oneSided(double c, int dimension, Size size) {
        double[] best = new double[dimension];
        best[dimension - 1] = Math.signum(size.positive() - size.negative());
        double[] zero = new double[dimension];
        return new Memory(c, c, FIRST_WIDTH, new Bounds(0, 0, 0), best, best, zero, new double[0], List.of());
    }

    /** As a start for other rows or another C, of which nothing is proven yet. */
    Memory unproven() {
        return new Memory(c, alpha, width, Bounds.NONE, best, best, y, alphas, shown);
    }

    /** Whether α and y come from rounds on other rows or another C. */
    boolean needsFitting() {
        return bounds.equals(Bounds.NONE) && Arrays.stream(z).anyMatch(entry -> entry != 0);
    }

    static Snapshot write(int round, List<Memory> memories) {
        List<double[]> vectors = new ArrayList<>();
        for (Memory m : memories) {
            Bounds b = m.bounds;
            vectors.add(new double[] {VERSION, m.c, m.alpha, m.width, b.lower(), b.upper(), b.loss(), m.shown.size()});
            vectors.addAll(List.of(m.best, m.z, m.y, m.alphas));

            for (Screen.Shown shown : m.shown) {
                vectors.add(shown.band().centre());
                vectors.add(new double[] {
                    shown.band().width(), shown.band().floor(), shown.band().longest()
                });
                vectors.add(Arrays.stream(shown.kept()).asDoubleStream().toArray());
            }
        }
        return new Snapshot(round, vectors);
    }

    static List<Memory> read(Snapshot snapshot) {
        List<Memory> memories = new ArrayList<>();
        for (Iterator<double[]> in = snapshot.vectors().iterator(); in.hasNext(); ) {
            double[] s = in.next();
            if (s[0] != VERSION) {
                throw new IllegalStateException("The checkpoint has version " + s[0] + ", not " + VERSION);
            }
            Bounds bounds = new Bounds(s[4], s[5], s[6]);
            memories.add(new Memory(
                    s[1], s[2], s[3], bounds, in.next(), in.next(), in.next(), in.next(), shown(in, (int) s[7])));
        }
        return memories;
    }

    private static List<Screen.Shown> shown(Iterator<double[]> in, int count) {
        List<Screen.Shown> shown = new ArrayList<>();
        while (shown.size() < count) {
            double[] centre = in.next();
            double[] shape = in.next();
            Band band = new Band(centre, shape[0], shape[1], shape[2]);
            shown.add(new Screen.Shown(
                    band, Arrays.stream(in.next()).mapToInt(f -> (int) f).toArray()));
        }
        return shown;
    }
}
