package org.entente.federation.plan;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.spec.SessionSpec.Scaling;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.simd.Simd;

/**
 * Moves unscaled columns to their means while auto trains. A column of years is otherwise nearly the bias over again,
 * which stalls it. The bias is free, so the optimum has the same weights either way.
 *
 * @param shifts what is taken off each feature; empty if nothing is
 */
record Centring(double[] shifts) {

    static Centring of(SessionSpec spec, Encoding encoding) {
        boolean applies = spec.algorithm().equals("auto")
                && spec.scaling() == Scaling.NONE
                && !encoding.indexed()
                && encoding.kernel() == null;
        return new Centring(
                applies ? encoding.features().stream().mapToDouble(Centring::shift).toArray() : new double[0]);
    }

    /** A missing cell stands for the mean. A small mean does no harm, and its column keeps its zeros. */
    private static double shift(Feature feature) {
        return feature instanceof Feature.Numeric numeric && Math.abs(numeric.missing()) > 1 ? numeric.missing() : 0;
    }

    /** The encoding to train on. */
    Encoding apply(Encoding encoding) {
        if (shifts.length == 0) {
            return encoding;
        }
        List<Feature> features = IntStream.range(0, shifts.length)
                .mapToObj(f -> shifts[f] == 0
                        ? encoding.features().get(f)
                        : new Feature.Numeric(encoding.features().get(f).column(), shifts[f], 1))
                .toList();
        return new Encoding(features, false, null);
    }

    /** The same classifiers, for the columns as they were. */
    List<double[]> undo(List<double[]> classifiers) {
        return classifiers.stream()
                .map(trained -> {
                    double[] v = trained.clone();
                    v[v.length - 1] -= Simd.dot(shifts, v);
                    return v;
                })
                .toList();
    }
}
