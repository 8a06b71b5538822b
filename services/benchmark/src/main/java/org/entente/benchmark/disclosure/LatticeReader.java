package org.entente.benchmark.disclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.svm.simd.Simd;

/**
 * Separates a few rows that are summed with unknown weights. Counted in steps of the {@link Grid}, rows are integer
 * vectors. The short integer vectors at right angles to the sums are then at right angles to each row, and the rows are
 * the short vectors at right angles to those.
 */
final class LatticeReader {
    /** Sums with more entries than this in use are passed over: they hold many rows, and would take minutes. */
    private static final int MOST_ENTRIES = 40;

    /** The sums are trusted to 8 more bits at each stage, so the size of any blur need not be known. */
    private static final int BITS_A_STAGE = 8;

    private static final int MOST_BITS = 48;
    private static final double LEAST_GAP = 3;
    private static final int LAST_ROUNDS = 16;
    private static final int[] SPANS = {2, 4, 6, 9, 14, 24};
    private static final double BIAS_WEIGHT = 1e4;
    private static final int ANSWERS_A_ROW = 3;

    /** A row lies within about two deviations of the mean, in root mean square. */
    private static final double MOST_SQUARE = 4;

    /** What may be left in an entry that should be 0, against the largest. */
    private static final double ROUNDING = 1e-6;

    private static final double BLUR = 1e-3;

    private final Grid grid;
    private final List<double[]> sums;
    private final boolean[] shown;

    /** The features that are in use. Integer vectors have these entries, and then the bias. */
    private final int[] used;

    private LatticeReader(Grid grid, List<double[]> sums, boolean[] shown) {
        this.grid = grid;
        this.sums = sums;
        this.shown = shown;
        int[] exactly = inUse(ROUNDING * largest());
        this.used = exactly.length <= MOST_ENTRIES ? exactly : inUse(BLUR * largest());
    }

    /** A level that none of the rows has is left out. */
    private int[] inUse(double nothing) {
        return IntStream.range(0, grid.features())
                .filter(f -> shown[f])
                .filter(f -> !grid.isLevel(f) || sums.stream().anyMatch(sum -> Math.abs(sum[f]) > nothing))
                .toArray();
    }

    static List<double[]> read(Transcript transcript, Grid grid) {
        boolean[] all = new boolean[grid.features() + 1];
        Arrays.fill(all, true);
        List<double[]> rows = new ArrayList<>();
        for (List<double[]> series : transcript.series()) {
            windows(series).forEach(sums -> rows.addAll(new LatticeReader(grid, sums, all).rows()));
        }
        for (MatrixLine line : MatrixLine.allOf(transcript, grid)) {
            int last = line.sums().size() - 1;
            // A regression blurs its matrices least in its first round and its last ones.
            for (int[] chosen : List.of(IntStream.rangeClosed(0, last).toArray(), new int[] {0, last}, new int[] {
                0, Math.max(0, last - 1), last
            })) {
                List<double[]> sums = IntStream.of(chosen)
                        .distinct()
                        .mapToObj(line.sums()::get)
                        .toList();
                rows.addAll(new LatticeReader(grid, sums, line.shownInAll(chosen)).rows());
            }
        }
        return rows;
    }

    /** Sets of vectors that few rows may make up: late changes, alone and together, and the last sums themselves. */
    private static List<List<double[]>> windows(List<double[]> series) {
        List<double[]> changes = IntStream.range(1, series.size())
                .mapToObj(round -> Differences.between(series.get(round), series.get(round - 1)))
                .toList();
        List<List<double[]>> windows = new ArrayList<>();
        for (int end = changes.size(); end > Math.max(0, changes.size() - LAST_ROUNDS); end--) {
            windows.add(changes.subList(end - 1, end));
            windows.add(changes.subList(Math.max(0, end - 3), end));
        }
        for (int span : SPANS) {
            windows.add(changes.subList(Math.max(0, changes.size() - span), changes.size()));
            windows.add(series.subList(Math.max(0, series.size() - span), series.size()));
        }
        return windows.stream().distinct().toList();
    }

    private double largest() {
        return sums.stream().flatMapToDouble(Arrays::stream).map(Math::abs).reduce(0, Math::max);
    }

    private List<double[]> rows() {
        List<double[]> rows = new ArrayList<>();
        double largest = largest();
        if (used.length > MOST_ENTRIES || largest == 0) {
            return rows;
        }
        Lattice normals = new Lattice(Lattice.identity(used.length + 1));
        for (int bits = BITS_A_STAGE; bits <= MOST_BITS; bits += BITS_A_STAGE) {
            double trust = Math.scalb(1 / largest, bits);
            normals.reduce(normal -> withProducts(normal, trust));
            for (int count = 1; count <= used.length; count++) {
                if (normals.gapAfter(count) > LEAST_GAP) {
                    rows.addAll(shortRows(normals.orthogonalTo(count), used.length + 1 - count));
                }
            }
        }
        return rows;
    }

    /** A normal in the units of the sums, followed by its product with each of them. */
    private double[] withProducts(long[] normal, double trust) {
        int bias = used.length;
        double[] image = new double[bias + 1 + sums.size()];
        image[bias] = (double) normal[bias];
        for (int at = 0; at < bias; at++) {
            image[at] = (double) normal[at] / grid.step(used[at]);
            image[bias] -= image[at] * grid.origin(used[at]);
        }
        for (int t = 0; t < sums.size(); t++) {
            double[] sum = sums.get(t);
            double product = image[bias] * sum[grid.features()];
            for (int at = 0; at < bias; at++) {
                product += image[at] * sum[used[at]];
            }
            image[bias + 1 + t] = trust * product;
        }
        return image;
    }

    private List<double[]> shortRows(Lattice span, int rank) {
        // The basis starts out far from reduced, and the first pass leaves too few digits.
        for (int pass = 0; pass < 2; pass++) {
            span.reduce(point -> encoded(point, BIAS_WEIGHT));
        }
        if (Math.abs(span.vector(rank - 1)[used.length]) != 1) {
            return List.of();
        }
        double most = MOST_SQUARE * used.length;
        return span.nearLast(ANSWERS_A_ROW * rank, most).stream()
                .map(point -> encoded(point, 1))
                .filter(row -> Simd.dot(row, row) < most + 1)
                .flatMap(row -> grid.snap(row, shown).stream())
                .toList();
    }

    private double[] encoded(long[] point, double biasWeight) {
        double[] vector = new double[grid.features() + 1];
        double bias = (double) point[used.length];
        for (int at = 0; at < used.length; at++) {
            vector[used[at]] = (double) point[at] * grid.step(used[at]) + bias * grid.origin(used[at]);
        }
        vector[grid.features()] = biasWeight * bias;
        return vector;
    }
}
