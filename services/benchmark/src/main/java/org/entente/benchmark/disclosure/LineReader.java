package org.entente.benchmark.disclosure;

import java.util.ArrayList;
import java.util.List;

/** When one row makes up a {@link MatrixLine}, or the difference between that line in two matrices, it is that row. */
final class LineReader {
    private LineReader() {}

    static List<double[]> read(Transcript transcript, Grid grid) {
        List<double[]> rows = new ArrayList<>();
        for (MatrixLine line : MatrixLine.allOf(transcript, grid)) {
            for (int later = 0; later < line.sums().size(); later++) {
                double[] sum = line.sums().get(later);
                rows.addAll(grid.snap(sum, line.shown().get(later)));
                for (int earlier = 0; earlier < later; earlier++) {
                    rows.addAll(grid.snap(
                            Differences.between(sum, line.sums().get(earlier)), line.shownInAll(earlier, later)));
                }
            }
        }
        return rows;
    }
}
