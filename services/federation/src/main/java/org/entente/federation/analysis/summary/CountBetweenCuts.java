package org.entente.federation.analysis.summary;

import java.util.stream.Stream;
import org.entente.federation.rows.SumsPass;
import org.entente.federation.rows.TableBlock;

/** For each slice, the values below its first cut, from there to the second, and so on. */
record CountBetweenCuts(NumberColumns columns, double[][] cuts)
        implements NumberPass<double[][]>, SumsPass<TableBlock> {
    @Override
    public double[][] empty() {
        return Stream.of(cuts).map(ofSlice -> new double[ofSlice.length + 1]).toArray(double[][]::new);
    }

    @Override
    public void add(double[][] result, int slice, double value) {
        int low = 0;
        for (int high = cuts[slice].length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (value < cuts[slice][middle]) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        result[slice][low]++;
    }
}
