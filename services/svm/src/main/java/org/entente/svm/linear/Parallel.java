package org.entente.svm.linear;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.entente.svm.simd.Simd;
import org.entente.svm.table.Table;

/** Work on all cores. The data alone decides how it is divided, so no result depends on the number of threads. */
@API(status = API.Status.INTERNAL)
public final class Parallel {
    private static final int MOST_PARTS = 64;
    private static final int MOST_PARTIAL_SUMS = 1 << 23;
    private static final long ENTRIES_A_PART = 1 << 19;
    private static final int USUAL_ENTRIES = 32;

    /** Adds what the rows from {@code from} up to {@code to} contribute to {@code sums}. */
    public interface Part {
        void add(int from, int to, double[] sums);
    }

    /** Works on the rows from {@code from} up to {@code to}. */
    public interface Range {
        void run(int from, int to);
    }

    private Parallel() {}

    public static void each(int count, IntConsumer job) {
        IntStream.range(0, count).parallel().forEach(job);
    }

    public static <T> List<T> map(int count, IntFunction<T> job) {
        return IntStream.range(0, count).parallel().mapToObj(job).toList();
    }

    /** Covers all rows of the table. */
    public static void over(Table table, Range job) {
        int parts = parts(table, 0);
        each(parts, p -> job.run(start(table.rows(), p, parts), start(table.rows(), p + 1, parts)));
    }

    /** A vector of sums over all rows of the table. */
    public static double[] sum(Table table, int length, Part part) {
        return sum(table.rows(), parts(table, length), length, part);
    }

    public static double[] sum(Rows rows, int length, Part part) {
        return sum(rows.count(), parts(rows.entries(), length), length, part);
    }

    /** An indexed table does not tell how full its rows are, so they are taken to be like short texts. */
    private static int parts(Table table, int length) {
        return parts(
                (long) table.rows()
                        * (table.indexed() ? USUAL_ENTRIES : table.columns().size()),
                length);
    }

    /** A part reads many more entries than its own copy of the sums holds. */
    static int parts(long entries, int length) {
        long worthwhile = entries / Math.max(ENTRIES_A_PART, 64L * length);
        return (int) Math.max(1, Math.min(worthwhile, Math.min(MOST_PARTS, MOST_PARTIAL_SUMS / (length + 1))));
    }

    static int start(int count, int part, int parts) {
        return (int) ((long) count * part / parts);
    }

    private static double[] sum(int count, int parts, int length, Part part) {
        List<double[]> partial = map(parts, p -> {
            double[] sums = new double[length];
            part.add(start(count, p, parts), start(count, p + 1, parts), sums);
            return sums;
        });
        double[] total = partial.get(0);
        partial.subList(1, parts).forEach(sums -> Simd.add(total, 1, sums));
        return total;
    }
}
