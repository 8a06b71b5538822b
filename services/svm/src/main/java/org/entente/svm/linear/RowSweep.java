package org.entente.svm.linear;

import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntPredicate;

/**
 * The rows that a descent visits, and a new random order of them for each pass. Many rows are shuffled as short runs of
 * neighbours, which memory and a mapped file deliver several times faster than single rows from anywhere. There are
 * always thousands of runs, so that rows sorted by class are still well mixed.
 */
final class RowSweep {
    private static final int FEWEST_RUNS = 1 << 12;
    private static final int LONGEST_RUN = 1 << 8;
    private static final int ROWS_AHEAD = 1 << 15;
    private static final long VALUES_A_PAGE = 512;
    private static final int DROPPED = -1;

    private final SplittableRandom random = new SplittableRandom(0);
    private final Problem problem;
    /** The first {@code size} are in use, and ascend. */
    private final int[] rows;

    private final int[] runs;
    private int size;

    RowSweep(Problem problem) {
        this.problem = problem;
        rows = new int[problem.size()];
        runs = new int[Math.min(rows.length, Math.max(2 * FEWEST_RUNS, rows.length / LONGEST_RUN + 1))];
    }

    /** Starts over, with those of the problem's rows that are {@code wanted}. */
    void select(IntPredicate wanted) {
        byte[] signs = problem.signs();
        size = 0;
        for (int i = 0; i < signs.length; i++) {
            if (signs[i] != 0 && wanted.test(i)) {
                rows[size++] = i;
            }
        }
    }

    int size() {
        return size;
    }

    /** Visits each row once. Those for which {@code visit} is false stay out of later passes. */
    void pass(IntPredicate visit) {
        int length = Math.max(1, Math.min(LONGEST_RUN, size / FEWEST_RUNS));
        int count = (size + length - 1) / length;
        for (int run = 0; run < count; run++) {
            int other = random.nextInt(run + 1);
            runs[run] = runs[other];
            runs[other] = run * length;
        }
        int group = problem.rows().mapped() ? ROWS_AHEAD / length : count;
        for (int first = 0; first < count; first += group) {
            int next = Math.min(count, first + group);
            var ahead = ForkJoinTask.adapt(() -> touch(next, Math.min(count, next + group), length));
            if (next < count) {
                ahead.fork();
            }
            visit(first, next, length, visit);
            if (next < count && !ahead.tryUnfork()) {
                ahead.join();
            }
        }
        int kept = 0;
        for (int at = 0; at < size; at++) {
            rows[kept] = rows[at];
            kept += rows[at] == DROPPED ? 0 : 1;
        }
        size = kept;
    }

    private void visit(int fromRun, int toRun, int length, IntPredicate visit) {
        for (int run = fromRun; run < toRun; run++) {
            for (int at = runs[run], end = Math.min(size, at + length); at < end; at++) {
                if (!visit.test(rows[at])) {
                    rows[at] = DROPPED;
                }
            }
        }
    }

    /** A descent has work for one core, so another takes the page faults of the runs that come next. */
    private double touch(int fromRun, int toRun, int length) {
        Rows all = problem.rows();
        long rowsAPage = VALUES_A_PAGE * all.count() / (all.entries() + 1);
        double sum = 0;
        for (int run = fromRun; run < toRun; run++) {
            long untouched = 0;
            for (int at = runs[run], end = Math.min(size, at + length); at < end; at++) {
                if (rows[at] >= untouched) {
                    sum += all.touch(rows[at]);
                    untouched = rows[at] + rowsAPage;
                }
            }
        }
        return sum;
    }
}
