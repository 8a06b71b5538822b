package org.entente.federation.analysis.summary;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.member.Member;
import org.entente.federation.rows.Sampling;

/**
 * One column's histogram and percentiles, from sums of {@link RoundedRanks}. The first cuts are the histogram's edges. Each
 * later sum divides only the bins that hold a percentile. All cuts are round decimals, so a percentile among equal values
 * is that very value.
 */
final class RankSearch {
    private static final int[] PERCENTS = {5, 25, 50, 75, 95};

    /** By Cantelli's inequality, the 5th and 95th percentiles lie within 4.4 deviations of the mean. */
    private static final double DEVIATIONS_COVERED = 5;

    private static final double WIDEST_BIN = 0.75;
    private static final double WIDEST_FINAL_BIN = 0.02;

    /** A narrow bin is divided further only while it holds so many times the fewest rows of a cell. */
    private static final int CROWDED = 4;

    private static final int MOST_DIVISIONS = 14;

    private final ColumnTally column;
    private final List<SiteSpread> own;
    private final List<RoundedRanks> rounded;
    private final int fewest;
    private final double deviation;
    private final BigDecimal binWidth;
    private final List<BigDecimal> edges = new ArrayList<>();

    /** The federation's values below each cut, by slice. */
    private final NavigableMap<BigDecimal, long[]> below = new TreeMap<>();

    /** The cuts of the next sum. A site's earlier answers limit its later ones, so those that matter most come first. */
    private final Set<BigDecimal> pending = new LinkedHashSet<>();

    private final List<Percentile> wanted = new ArrayList<>();
    private long[] values = new long[0];
    private int divisions;

    /** @param place among the values of these slices, from 1; between two of them it is interpolated, as R does */
    private record Percentile(int[] slices, int percent, double place) {
        LongStream ranks() {
            return LongStream.rangeClosed((long) Math.floor(place), (long) Math.ceil(place));
        }
    }

    RankSearch(CellCover cover, ColumnTally column, List<SiteSpread> own, SliceMoments pooled) {
        this.column = column;
        this.own = own;
        this.fewest = cover.fewestPeople();
        this.rounded = IntStream.range(0, column.slices())
                .mapToObj(slice ->
                        cover.thin(column.ownPresent(slice)) ? 0 : column.ownPresent(slice) + column.ownFilled(slice))
                .map(count -> new RoundedRanks(count, cover.fewestRows()))
                .toList();
        // A constant column still needs bins, and any width serves.
        this.deviation = pooled.deviation() > 0 ? pooled.deviation() : Math.max(1, Math.abs(pooled.mean()));
        this.binWidth = roundDown(WIDEST_BIN * deviation);
        BigDecimal last = new BigDecimal(pooled.mean() + DEVIATIONS_COVERED * deviation).add(binWidth);
        BigDecimal edge = new BigDecimal(pooled.mean() - DEVIATIONS_COVERED * deviation)
                .divide(binWidth, 0, RoundingMode.FLOOR)
                .multiply(binWidth);
        for (; edge.compareTo(last) < 0; edge = edge.add(binWidth)) {
            edges.add(edge.stripTrailingZeros());
        }
        pending.addAll(edges);
    }

    static Flow<Boolean> run(Member member, Sampling sampling, List<RankSearch> all) {
        long[] own = all.stream()
                .flatMap(search -> search.rounded.stream())
                .mapToLong(RoundedRanks::values)
                .toArray();
        return CellCover.sum(own).then(totals -> {
            PrimitiveIterator.OfLong next = LongStream.of(totals).iterator();
            all.forEach(search -> search.begin(next));
            return Flow.repeatWhile(
                    () -> all.stream().anyMatch(RankSearch::open),
                    () -> sumPending(
                            member,
                            sampling,
                            all.stream().filter(RankSearch::open).toList()));
        });
    }

    Map<String, Double> percentiles(int[] slices) {
        Map<String, Double> found = new LinkedHashMap<>();
        for (Percentile percentile : wanted) {
            double[] around = percentile
                    .ranks()
                    .mapToDouble(rank -> binStart(percentile.slices, rank)
                            .map(RankSearch::toDouble)
                            .orElse(Double.NaN))
                    .toArray();
            double value = around[0] + (percentile.place % 1) * (around[around.length - 1] - around[0]);
            if (Arrays.equals(percentile.slices, slices) && !Double.isNaN(value)) {
                found.put(Integer.toString(percentile.percent), value);
            }
        }
        return found;
    }

    List<SummaryTable.HistogramBin> histogram(int[] slices) {
        long[] counts = new long[edges.size() + 1];
        for (int slice : slices) {
            long[] ofSlice = binCounts(slice);
            Arrays.setAll(counts, bin -> counts[bin] + ofSlice[bin]);
        }
        int[] used =
                IntStream.range(0, counts.length).filter(bin -> counts[bin] > 0).toArray();
        return IntStream.of(used)
                .mapToObj(bin -> new SummaryTable.HistogramBin(
                        bin == used[0] ? null : toDouble(edges.get(bin - 1)),
                        bin == used[used.length - 1] ? null : toDouble(edges.get(bin)),
                        counts[bin]))
                .toList();
    }

    private boolean open() {
        return !pending.isEmpty();
    }

    private void begin(PrimitiveIterator.OfLong totals) {
        values = nextSlices(totals);
        want(column.allSlices());
        if (column.slices() > 1) {
            IntStream.range(0, column.slices()).forEach(slice -> want(new int[] {slice}));
        }
    }

    private void want(int[] slices) {
        long count = sum(values, slices);
        for (int percent : PERCENTS) {
            double place = 1 + (double) (count - 1) * percent / 100;
            if (Math.floor(place) > fewest && (double) count - Math.ceil(place) >= fewest) {
                wanted.add(new Percentile(slices, percent, place));
            }
        }
    }

    private static Flow<Boolean> sumPending(Member member, Sampling sampling, List<RankSearch> open) {
        var columns = NumberPass.NumberColumns.of(
                sampling, open.stream().map(search -> search.column).toList());
        double[][] cuts = open.stream()
                .flatMap(search -> Collections.nCopies(
                        search.column.slices(),
                        search.pending.stream()
                                .sorted()
                                .mapToDouble(RankSearch::toDouble)
                                .toArray())
                        .stream())
                .toArray(double[][]::new);
        double[][] counts = member.rows().run(new CountBetweenCuts(columns, cuts));
        LongStream.Builder answers = LongStream.builder();
        for (int at = 0; at < open.size(); at++) {
            open.get(at)
                    .answer(
                            Arrays.copyOfRange(counts, columns.firstSlices()[at], columns.firstSlices()[at + 1]),
                            answers);
        }
        return CellCover.sum(answers.build().toArray()).map(totals -> {
            PrimitiveIterator.OfLong next = LongStream.of(totals).iterator();
            open.forEach(search -> search.advance(next));
            return true;
        });
    }

    private void answer(double[][] betweenCuts, LongStream.Builder answers) {
        for (double[] counts : betweenCuts) {
            for (int bin = 1; bin < counts.length; bin++) {
                counts[bin] += counts[bin - 1];
            }
        }
        List<BigDecimal> rising = pending.stream().sorted().toList();
        for (BigDecimal cut : pending) {
            int bin = Collections.binarySearch(rising, cut);
            long[] counts = new long[column.slices()];
            Arrays.setAll(
                    counts,
                    slice -> (long) betweenCuts[slice][bin]
                            + (own.get(slice).typical() < toDouble(cut) ? column.ownFilled(slice) : 0));
            LongStream.of(RoundedRanks.answer(rounded, cut, counts)).forEach(answers);
        }
    }

    private void advance(PrimitiveIterator.OfLong totals) {
        pending.forEach(cut -> below.put(cut, nextSlices(totals)));
        pending.clear();
        if (divisions++ < MOST_DIVISIONS) {
            wanted.forEach(percentile -> percentile
                    .ranks()
                    .forEach(rank -> binStart(percentile.slices, rank)
                            .ifPresent(start -> divide(percentile.slices, rank, start))));
        }
    }

    /** A width of 5 is divided into five, and one of 2 or 1 into two, so that every width is again one of those. */
    private void divide(int[] slices, long rank, BigDecimal start) {
        BigDecimal end = requireNonNull(below.higherKey(start));
        BigDecimal width = end.subtract(start).stripTrailingZeros();
        long inside = countBelow(end, slices) - countBelow(start, slices);
        if (toDouble(width) > WIDEST_FINAL_BIN * deviation || inside >= (long) CROWDED * fewest) {
            int parts = width.unscaledValue().intValue() == 5 ? 5 : 2;
            BigDecimal step = width.divide(BigDecimal.valueOf(parts));
            double likely = (double) parts * (rank - countBelow(start, slices)) / (double) inside;
            IntStream.range(1, parts)
                    .boxed()
                    .sorted(Comparator.comparingDouble(part -> Math.abs(part - likely)))
                    .forEach(part -> pending.add(
                            start.add(step.multiply(BigDecimal.valueOf(part))).stripTrailingZeros()));
        }
    }

    /** The highest cut that has fewer values below it than the rank. Empty if that value lies beyond all cuts. */
    private Optional<BigDecimal> binStart(int[] slices, long rank) {
        return below.keySet().stream()
                .filter(cut -> countBelow(cut, slices) >= rank)
                .findFirst()
                .map(below::lowerKey);
    }

    private long countBelow(BigDecimal cut, int[] slices) {
        return sum(requireNonNull(below.get(cut)), slices);
    }

    private long[] binCounts(int slice) {
        long[] counts = new long[edges.size() + 1];
        long before = 0;
        int fullest = 0;
        for (int bin = 0; bin < counts.length; bin++) {
            long upTo = bin < edges.size() ? requireNonNull(below.get(edges.get(bin)))[slice] : values[slice];
            counts[bin] = upTo - before;
            before = upTo;
            fullest = counts[bin] > counts[fullest] ? bin : fullest;
        }
        // Some sites had too few values to place them. Left out, they would be the count of all less the bins.
        counts[fullest] += column.present(slice) - values[slice];
        return counts;
    }

    private long[] nextSlices(PrimitiveIterator.OfLong totals) {
        long[] counts = new long[column.slices()];
        Arrays.setAll(counts, slice -> totals.nextLong());
        return counts;
    }

    private static long sum(long[] bySlice, int[] slices) {
        long sum = 0;
        for (int slice : slices) {
            sum += bySlice[slice];
        }
        return sum;
    }

    /** The largest of 1, 2 or 5 times a power of ten that is not above the number. */
    private static BigDecimal roundDown(double number) {
        BigDecimal leading = new BigDecimal(number).round(new MathContext(1, RoundingMode.FLOOR));
        int digit = leading.unscaledValue().intValue();
        return BigDecimal.valueOf(digit >= 5 ? 5 : Math.min(digit, 2), leading.scale());
    }

    /** As a reader would parse the cell. {@link BigDecimal#doubleValue} rounds otherwise on some JDKs. */
    private static double toDouble(BigDecimal cut) {
        return Double.parseDouble(cut.toString());
    }
}
