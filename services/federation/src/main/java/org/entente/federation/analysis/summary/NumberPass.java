package org.entente.federation.analysis.summary;

import java.io.Serializable;
import java.util.List;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableBlock;

/** A pass over the numbers in some columns, each of which belongs to one of {@link ColumnSlice#all their slices}. */
interface NumberPass<R> extends Pass<TableBlock, R> {
    /**
     * Where the numbers are.
     *
     * @param firstSlices for each column the number of its first slice, and at the end the number of all
     */
    record NumberColumns(Sampling sampling, int[] positions, int[] firstSlices) implements Serializable {
        static NumberColumns of(Sampling sampling, List<ColumnTally> columns) {
            int[] firstSlices = new int[columns.size() + 1];
            for (int at = 0; at < columns.size(); at++) {
                firstSlices[at + 1] = firstSlices[at] + columns.get(at).slices();
            }
            return new NumberColumns(
                    sampling, columns.stream().mapToInt(ColumnTally::position).toArray(), firstSlices);
        }

        int slices() {
            return firstSlices[positions.length];
        }
    }

    NumberColumns columns();

    R empty();

    void add(R result, int slice, double value);

    @Override
    default R over(TableBlock block) {
        R result = empty();
        int[] positions = columns().positions();
        int[] first = columns().firstSlices();
        for (SampledCursor rows = columns().sampling().read(block); rows.nextTraining(); ) {
            for (int at = 0; at < positions.length; at++) {
                double value = positions[at] < 0 ? Double.NaN : rows.cells().number(positions[at]);
                if (!Double.isNaN(value)) {
                    add(result, first[at + 1] - first[at] == 1 ? first[at] : first[at] + (int) rows.label(), value);
                }
            }
        }
        return result;
    }
}
