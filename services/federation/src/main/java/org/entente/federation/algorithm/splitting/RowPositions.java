package org.entente.federation.algorithm.splitting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.Overlap;
import org.entente.federation.algorithm.Task;
import org.entente.federation.algorithm.neighbour.Together;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;

/**
 * Where this site's rows stand in a vector with an entry for each of the federation's.
 *
 * @param total ℓ in the paper
 */
record RowPositions(int total, int[] positions) {

    /** Without overlap, the sites' rows follow one another. */
    static Flow<RowPositions> of(Task task) {
        Overlap overlap = task.overlap();
        if (overlap != null) {
            requireFits(task, overlap.total());
            return Flow.done(new RowPositions(overlap.total(), overlap.positions()));
        }
        int self = task.seat().self();
        int rows = task.problems().get(0).rows().count();
        double[] counts = new double[task.seat().size()];
        counts[self] = rows;
        return Flow.sum(Topic.STATISTICS, counts).map(all -> {
            long total = (long) Arrays.stream(all).sum();
            requireFits(task, total);
            int first = (int) Arrays.stream(all, 0, self).sum();
            return new RowPositions(
                    (int) total, IntStream.range(first, first + rows).toArray());
        });
    }

    private static void requireFits(Task task, long rows) {
        Together.requireFits((rows + task.features() + 1) * task.problems().size() * Double.BYTES);
    }
}
