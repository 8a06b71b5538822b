package org.entente.federation.rows;

import java.util.List;
import org.entente.svm.linear.Parallel;
import org.entente.svm.linear.Rows;

/** Runs a pass over blocks in this process, on all cores. The data alone decides the blocks and the order of merging. */
final class LocalBlocks {

    private static final long ENTRIES_A_BLOCK = 1 << 17;
    private static final int FEWEST_ROWS_A_BLOCK = 1 << 10;

    /** A block is to hold many more entries than the vector of sums that a pass makes for it. */
    private static final long ENTRIES_A_FEATURE = 8;

    private LocalBlocks() {}

    /** Merges in a tree, so that only a few results are alive at a time. */
    static <B, R> R run(List<B> blocks, Pass<B, R> pass) {
        if (blocks.size() == 1) {
            return pass.over(blocks.get(0));
        }
        int middle = blocks.size() / 2;
        List<R> halves = Parallel.map(
                2, half -> run(half == 0 ? blocks.subList(0, middle) : blocks.subList(middle, blocks.size()), pass));
        return pass.merge(halves.get(0), halves.get(1));
    }

    static int count(Rows rows) {
        long worthwhile = rows.entries() / Math.max(ENTRIES_A_BLOCK, ENTRIES_A_FEATURE * rows.features());
        return (int) Math.max(1, Math.min(worthwhile, rows.count() / FEWEST_ROWS_A_BLOCK));
    }

    static int start(int rows, int part, int parts) {
        return (int) ((long) rows * part / parts);
    }
}
