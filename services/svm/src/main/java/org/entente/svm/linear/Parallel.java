package org.entente.svm.linear;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.entente.svm.simd.Simd;

/** Work on all cores. The data alone decides how it is divided, so no result depends on the number of threads. */
public final class Parallel {
    private static final int MOST_PARTS = 64;
    private static final long ENTRIES_A_PART = 1 << 19;

    /** Adds what the rows from {@code from} up to {@code to} contribute to {@code sums}. */
    interface Part {
        void add(int from, int to, double[] sums);
    }

    private Parallel() {}

    public static void each(int count, IntConsumer job) {
        IntStream.range(0, count).parallel().forEach(job);
    }

    public static <T> List<T> map(int count, IntFunction<T> job) {
        return IntStream.range(0, count).parallel().mapToObj(job).toList();
    }

    /** A vector of sums over all rows. A part reads many more entries than its own copy of that vector holds. */
    static double[] sum(Rows rows, int length, Part part) {
        long worthwhile = rows.entries() / Math.max(ENTRIES_A_PART, 64L * length);
        int parts = (int) Math.max(1, Math.min(MOST_PARTS, worthwhile));
        List<double[]> partial = map(parts, p -> {
            double[] sums = new double[length];
            part.add((int) ((long) rows.count() * p / parts), (int) (rows.count() * (p + 1L) / parts), sums);
            return sums;
        });
        double[] total = partial.get(0);
        partial.subList(1, parts).forEach(sums -> Simd.add(total, 1, sums));
        return total;
    }
}
