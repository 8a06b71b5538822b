package org.entente.federation.plan;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.spec.SessionSpec.Scaling;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.simd.Simd;

/**
 * Moves unscaled columns towards zero while auto trains. A column of years is otherwise nearly the bias over again,
 * which stalls it. The bias is free, so the optimum has the same weights either way.
 *
 * @param shifts what is taken off each feature; empty if nothing is
 */
record ColumnCentring(double[] shifts) {

    static ColumnCentring of(SessionSpec spec, Encoding encoding) {
        boolean applies = spec.algorithm().equals("auto")
                && spec.scaling() == Scaling.NONE
                && !encoding.indexed()
                && encoding.kernel() == null;
        return new ColumnCentring(
                applies
                        ? encoding.features().stream()
                                .mapToDouble(ColumnCentring::shift)
                                .toArray()
                        : new double[0]);
    }

    /**
     * Brings the mean, which is what a missing cell stands for, to within ±1. So a sparse column keeps its zeros, and a
     * few new rows in an online session change no shift by much.
     */
    private static double shift(Feature feature) {
        double mean = feature instanceof Feature.Numeric numeric ? numeric.missing() : 0;
        return mean - Math.max(-1, Math.min(1, mean));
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
