package org.entente.svm.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.entente.svm.simd.Simd;

/** One site's second moments Σ ω·aaᵀ, where ω is a row's weight in the problem times its weight in the band. */
@API(status = API.Status.INTERNAL)
public record Moments(Problem problem, Band band) {
    private static final int BATCH = 64;
    /** Rows with fewer entries than this, and with fewer than one in so many features, are added entry by entry. */
    private static final int FEW_ENTRIES = 64;

    private static final int SPARSE = 6;

    /** Σe for each feature and the bias, with e = ω·a². */
    public double[] diagonal() {
        int bias = problem.rows().features();
        return Parallel.sum(problem.rows(), bias + 1, (from, to, sums) -> {
            Row row = problem.rows().view();
            for (int i = from; i < to; i++) {
                double weight = weight(band, i, row.at(i));
                for (int k = 0; weight > 0 && k < row.entries(); k++) {
                    sums[row.index(k)] += weight * row.value(k) * row.value(k);
                }
                sums[bias] += weight;
            }
        });
    }

    /**
     * What shows whether a few rows make up a line of these moments, or of their difference from the moments in an
     * earlier band. With d = |ω − ω′|·a², where ω′ is first 0 and then the weight in each earlier band, entry 0 holds
     * each Σd and entry 1 each Σd², feature after feature.
     */
    public double[][] concentration(List<Band> earlier) {
        int depth = earlier.size() + 1;
        int half = depth * problem.dimension();
        double[] both = Parallel.sum(problem.rows(), 2 * half, (from, to, sums) -> {
            Row row = problem.rows().view();
            for (int i = from; i < to; i++) {
                double weight = weight(band, i, row.at(i));
                spread(weight, row, 0, depth, sums);
                for (int t = 1; t < depth; t++) {
                    spread(Math.abs(weight - weight(earlier.get(t - 1), i, row)), row, t, depth, sums);
                }
            }
        });
        double[][] sums = new double[2][half];
        for (int at = 0; at < half; at++) {
            sums[0][at] = both[2 * at];
            sums[1][at] = both[2 * at + 1];
        }
        return sums;
    }

    /** The entries below the diagonal among the features {@code kept}, which ascend: line p has p of them. */
    public double[][] offDiagonal(int[] kept) {
        int[] place = new int[problem.dimension()];
        Arrays.fill(place, kept.length);
        IntStream.range(0, kept.length).forEach(p -> place[kept[p]] = p);
        int count = problem.rows().count();
        int parts = Parallel.parts(problem.rows().entries(), kept.length * kept.length);
        boolean sparse = problem.rows().entries() < (long) count * Math.min(FEW_ENTRIES, kept.length / SPARSE);
        List<double[][]> partial = Parallel.map(parts, p -> {
            int from = Parallel.start(count, p, parts);
            int to = Parallel.start(count, p + 1, parts);
            return sparse ? byEntries(place, kept.length, from, to) : inBatches(place, kept.length, from, to);
        });
        double[][] lines = partial.get(0);
        for (double[][] more : partial.subList(1, parts)) {
            IntStream.range(0, kept.length).forEach(p -> Simd.add(lines[p], 1, more[p]));
        }
        return lines;
    }

    private double[][] byEntries(int[] place, int size, int from, int to) {
        double[][] lines = new double[size][];
        Arrays.setAll(lines, double[]::new);
        int[] places = new int[size + 1];
        double[] values = new double[size + 1];
        Row row = problem.rows().view();
        for (int i = from; i < to; i++) {
            double weight = weight(band, i, row.at(i));
            for (int k = 0, seen = 0; weight > 0 && k <= row.entries(); k++) {
                boolean bias = k == row.entries();
                places[seen] = place[bias ? place.length - 1 : row.index(k)];
                values[seen] = bias ? 1 : row.value(k);
                if (places[seen] < size) {
                    double[] line = lines[places[seen]];
                    double scaled = weight * values[seen];
                    for (int earlier = 0; earlier < seen; earlier++) {
                        line[places[earlier]] += scaled * values[earlier];
                    }
                    seen++;
                }
            }
        }
        return lines;
    }

    private double[][] inBatches(int[] place, int size, int from, int to) {
        double[][] lines = new double[size][];
        Arrays.setAll(lines, double[]::new);
        // The last cell of a batch's row takes the features that are not kept.
        double[][] batch = new double[BATCH][size + 1];
        ScaledVectors terms = new ScaledVectors(BATCH);
        Row row = problem.rows().view();
        for (int i = from; i < to; ) {
            int filled = 0;
            for (; i < to && filled < BATCH; i++) {
                double weight = weight(band, i, row.at(i));
                if (weight > 0) {
                    spell(row, Math.sqrt(weight), place, batch[filled++]);
                }
            }
            for (int p = 1; p < size; p++) {
                for (int b = 0; b < filled; b++) {
                    terms.include(batch[b][p], batch[b]);
                }
                terms.addTo(lines[p], p);
            }
        }
        return lines;
    }

    private double weight(Band of, int i, Row row) {
        int sign = problem.signs()[i];
        return sign == 0 ? 0 : problem.weights()[i] * of.weight(i, row, sign);
    }

    /** Adds d and d², side by side, to each of the row's features in comparison {@code t}. */
    private static void spread(double change, Row row, int t, int depth, double[] sums) {
        if (change == 0) {
            return;
        }
        for (int k = 0; k < row.entries(); k++) {
            double d = change * row.value(k) * row.value(k);
            int at = 2 * (row.index(k) * depth + t);
            sums[at] += d;
            sums[at + 1] += d * d;
        }
        int bias = sums.length - 2 * (depth - t);
        sums[bias] += change;
        sums[bias + 1] += change * change;
    }

    private static void spell(Row row, double scale, int[] place, double[] cells) {
        Arrays.fill(cells, 0);
        for (int k = 0; k < row.entries(); k++) {
            cells[place[row.index(k)]] = scale * row.value(k);
        }
        cells[place[place.length - 1]] = scale;
    }
}
