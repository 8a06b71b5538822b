package org.entente.benchmark.disclosure;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.svm.simd.Simd;

/** What is left when one sum is taken from another. */
final class Differences {
    /** A long series is compared only this far back, since sums that are far apart differ by all rows. */
    private static final int FARTHEST = 100;

    private Differences() {}

    /** Each sum's difference from each earlier one. */
    static Stream<double[]> within(List<double[]> series) {
        return IntStream.range(0, series.size())
                .boxed()
                .flatMap(later -> series.subList(Math.max(0, later - FARTHEST), later).stream()
                        .map(earlier -> between(series.get(later), earlier)));
    }

    static double[] between(double[] from, double[] less) {
        double[] difference = from.clone();
        Simd.add(difference, -1, less);
        return difference;
    }
}
