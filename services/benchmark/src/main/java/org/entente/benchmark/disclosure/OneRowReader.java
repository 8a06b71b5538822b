package org.entente.benchmark.disclosure;

import java.util.List;
import java.util.stream.Stream;

/** When one row's weight alone changes between two sums, their difference over its last entry is that row. So is a sum in which one row alone has weight. */
final class OneRowReader {
    private OneRowReader() {}

    static List<double[]> read(Transcript transcript, Grid grid) {
        return transcript.series().stream()
                .flatMap(series -> Stream.concat(series.stream(), Differences.within(series)))
                .flatMap(vector -> grid.snap(vector).stream())
                .toList();
    }
}
