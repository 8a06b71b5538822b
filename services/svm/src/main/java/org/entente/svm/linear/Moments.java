package org.entente.svm.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One site's second moments Σ ω·aaᵀ, where ω is a row's weight in the problem times its weight in the band. */
public record Moments(Problem problem, Band band) {
    private static final int BATCH = 64;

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
            double[] change = new double[depth];
            for (int i = from; i < to; i++) {
                change[0] = weight(band, i, row.at(i));
                boolean counts = change[0] > 0;
                for (int t = 1; t < depth; t++) {
                    change[t] = Math.abs(change[0] - weight(earlier.get(t - 1), i, row));
                    counts |= change[t] > 0;
                }
                if (!counts) {
                    continue;
                }
                for (int k = 0; k < row.entries(); k++) {
                    spread(change, row.value(k) * row.value(k), sums, row.index(k) * depth);
                }
                spread(change, 1, sums, half - depth);
            }
        });
        return new double[][] {Arrays.copyOf(both, half), Arrays.copyOfRange(both, half, 2 * half)};
    }

    /** The entries below the diagonal among the features {@code kept}, which ascend: line p has p of them. */
    public double[][] offDiagonal(int[] kept) {
        int[] place = new int[problem.dimension()];
        Arrays.fill(place, kept.length);
        IntStream.range(0, kept.length).forEach(p -> place[kept[p]] = p);
        double[][] lines = new double[kept.length][];
        Arrays.setAll(lines, double[]::new);
        // The last cell of a batch's row takes the features that are not kept.
        double[][] batch = new double[BATCH][kept.length + 1];
        Combination terms = new Combination(BATCH);
        Row row = problem.rows().view();
        int count = problem.rows().count();
        for (int i = 0; i < count; ) {
            int filled = 0;
            for (; i < count && filled < BATCH; i++) {
                double root = Math.sqrt(weight(band, i, row.at(i)));
                if (root > 0) {
                    spell(row, root, place, batch[filled++]);
                }
            }
            for (int p = 1; p < kept.length; p++) {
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

    private static void spread(double[] change, double square, double[] sums, int at) {
        for (int t = 0; t < change.length; t++) {
            double d = change[t] * square;
            sums[at + t] += d;
            sums[sums.length / 2 + at + t] += d * d;
        }
    }

    private static void spell(Row row, double scale, int[] place, double[] cells) {
        Arrays.fill(cells, 0);
        for (int k = 0; k < row.entries(); k++) {
            cells[place[row.index(k)]] = scale * row.value(k);
        }
        cells[place[place.length - 1]] = scale;
    }
}
