package org.entente.benchmark.disclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entente.svm.simd.Simd;

/**
 * Tells from the summed hinge losses whether a record that the reader holds took part. Along multiples of one classifier,
 * a row's loss is straight but for one kink. A record is confirmed if the sum never bends less than its own loss does, and
 * in several rounds bends by just as much.
 */
final class MembershipReader {
    /** The sizes of blur that are tried, from none to about the largest that a small session has. */
    private static final double[] BLURS = {1e-9, 1e-6, 1e-5, 1e-4, 3e-4, 1e-3};

    /** A kink counts only if it is this many times the blur. */
    private static final double CLEAR = 10;

    private static final int LEAST_MATCHES = 3;

    private final List<Bend> bends = new ArrayList<>();

    /** How far the summed loss at {@code middle} times v lies below the straight line from v to {@code far} times v. */
    private record Bend(double[] v, double middle, double far, double summed) {

        static double of(double middle, double far, double atOne, double atMiddle, double atFar) {
            return atOne + (atFar - atOne) * (middle - 1) / (far - 1) - atMiddle;
        }

        /** Only a record on its own side of the boundary has a kink, so its class need not be given. */
        double of(double[] record) {
            double margin = Math.abs(Simd.dot(record, 0, v, record.length) + v[record.length]);
            return of(middle, far, hinge(margin), hinge(middle * margin), hinge(far * margin));
        }

        private static double hinge(double margin) {
            return Math.max(0, 1 - margin);
        }
    }

    MembershipReader(Transcript transcript) {
        for (Transcript.SummedLosses losses : transcript.losses()) {
            List<double[]> all = losses.classifiers();
            double[] sums = losses.sums();
            for (int k = 0; k + 2 < all.size(); k++) {
                double middle = multiple(all.get(k + 1), all.get(k));
                double far = multiple(all.get(k + 2), all.get(k));
                if (middle > 1 && far > middle) {
                    bends.add(
                            new Bend(all.get(k), middle, far, Bend.of(middle, far, sums[k], sums[k + 1], sums[k + 2])));
                }
            }
        }
    }

    /** NaN if the one is no multiple of the other. */
    private static double multiple(double[] stretched, double[] v) {
        double times = Simd.dot(stretched, v) / Simd.dot(v, v);
        double[] rest = stretched.clone();
        Simd.add(rest, -times, v);
        return Simd.dot(rest, rest) < 1e-20 * Simd.dot(v, v) ? times : Double.NaN;
    }

    boolean confirms(double[] record) {
        double[] kinks = bends.stream().mapToDouble(bend -> bend.of(record)).toArray();
        return Arrays.stream(BLURS).anyMatch(blur -> confirms(kinks, blur));
    }

    private boolean confirms(double[] kinks, double blur) {
        int matches = 0;
        for (int at = 0; at < kinks.length; at++) {
            double others = bends.get(at).summed - kinks[at];
            if (others < -blur) {
                return false;
            }
            matches += kinks[at] > CLEAR * blur && others < blur ? 1 : 0;
        }
        return matches >= LEAST_MATCHES;
    }
}
