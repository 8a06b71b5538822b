package org.entente.federation.internal.schema;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SiteRows;
import org.entente.federation.rows.TableBlock;

/**
 * Finds the columns of numbers that count people or records. A model keeps each column's mean, and the mean of such
 * numbers is often one of them.
 */
final class SerialNumbers {
    private static final double LEAST = 100_000;
    private static final double SECONDS_SINCE_1970 = 5e8;
    private static final int FEWEST_REPEATED = 3;
    private static final int FEWEST_CONSECUTIVE = 20;
    /** Amounts differ by more than this share of their size. Numbers that one register gave out share their start. */
    private static final double NARROW = 0.01;

    private SerialNumbers() {}

    /** Those of the columns that hold whole numbers of six digits or more, which count up or repeat as visits do. */
    static Set<Integer> among(SiteRows rows, int[] columns) {
        List<Extent> extents = rows.run(new Extents(columns));
        int[] large = IntStream.range(0, columns.length)
                .filter(at -> extents.get(at).couldBeSerial())
                .toArray();
        List<ValueSpread> spreads = SpreadCounting.of(
                rows, Sampling.ALL, IntStream.of(large).map(at -> columns[at]).toArray());
        return IntStream.range(0, large.length)
                .filter(at -> serial(extents.get(large[at]), spreads.get(at)))
                .mapToObj(at -> columns[large[at]])
                .collect(Collectors.toSet());
    }

    private static boolean serial(Extent extent, ValueSpread spread) {
        double width = extent.highest - extent.lowest;
        boolean consecutive = spread.values() >= FEWEST_CONSECUTIVE && width < 2 * spread.values();
        boolean repeated = spread.values() >= FEWEST_REPEATED && spread.rowsPerValue() >= 1.25;
        // Times in seconds share their start too, so numbers that large must also lie as visits do.
        boolean likeVisits = extent.lowest < SECONDS_SINCE_1970 || spread.inRuns() || spread.equalCounts();
        return spread.even() && (consecutive || (repeated && likeVisits && width < NARROW * extent.lowest));
    }

    /** A column's range, until a cell shows that it holds ordinary numbers. */
    private static final class Extent implements Serializable {
        private boolean ordinary;
        private double lowest = Double.POSITIVE_INFINITY;
        private double highest = Double.NEGATIVE_INFINITY;

        void include(double low, double high) {
            lowest = Math.min(lowest, low);
            highest = Math.max(highest, high);
        }

        boolean couldBeSerial() {
            boolean days = lowest >= 1900_01_01 && highest <= 2100_12_31;
            boolean months = lowest >= 1900_01 && highest <= 2100_12;
            return !ordinary && lowest <= highest && !((days && monthsOnly(100)) || (months && monthsOnly(1)));
        }

        /** Whether both ends have a month in the two digits above {@code unit}, as 20240131 and 202401 do. */
        private boolean monthsOnly(int unit) {
            return Stream.of(lowest, highest)
                    .map(end -> end.longValue() / unit % 100)
                    .allMatch(month -> month >= 1 && month <= 12);
        }
    }

    private record Extents(int[] columns) implements Pass<TableBlock, List<Extent>> {
        @Override
        public List<Extent> over(TableBlock block) {
            List<Extent> extents =
                    Stream.generate(Extent::new).limit(columns.length).toList();
            int open = columns.length;
            for (SampledCursor rows = Sampling.ALL.read(block); open > 0 && rows.next(); ) {
                for (int at = 0; at < columns.length; at++) {
                    Extent extent = extents.get(at);
                    double value = extent.ordinary ? Double.NaN : rows.cells().number(columns[at]);
                    if (value >= LEAST && value == Math.rint(value)) {
                        extent.include(value, value);
                    } else if (!Double.isNaN(value)) {
                        extent.ordinary = true;
                        open--;
                    }
                }
            }
            return extents;
        }

        @Override
        public List<Extent> merge(List<Extent> earlier, List<Extent> later) {
            for (int at = 0; at < columns.length; at++) {
                earlier.get(at).ordinary |= later.get(at).ordinary;
                earlier.get(at).include(later.get(at).lowest, later.get(at).highest);
            }
            return earlier;
        }
    }
}
