package org.entente.svm.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MomentsTest {
    private static final int ROWS = 200;
    private static final int FEATURES = 90;

    /** Thin rows are added entry by entry, and full ones in batches. Every seventh feature has no line. */
    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.9})
    void theLinesAreTheWeightedProductsOfTheKeptFeatures(double fill) {
        Random random = new Random(1);
        double[][] cells = new double[ROWS][FEATURES + 1];
        byte[] signs = new byte[ROWS];
        var builder = new RowsBuilder(FEATURES);
        for (int i = 0; i < ROWS; i++) {
            for (int f = 0; f < FEATURES; f++) {
                if (random.nextDouble() < fill) {
                    cells[i][f] = random.nextGaussian();
                    builder.set(f, cells[i][f]);
                }
            }
            builder.endRow();
            cells[i][FEATURES] = 1;
            signs[i] = (byte) (i % 3 - 1);
        }
        var problem = new Problem(builder.build(), signs, random.doubles(ROWS).toArray());
        var band = new Band(random.doubles(FEATURES + 1, -0.2, 0.2).toArray(), 1, 0, Double.POSITIVE_INFINITY);
        int[] kept = IntStream.rangeClosed(0, FEATURES).filter(f -> f % 7 != 0).toArray();

        double[][] lines = new Moments(problem, band).offDiagonal(kept);

        double[] weights = IntStream.range(0, ROWS)
                .mapToDouble(i -> signs[i] == 0
                        ? 0
                        : problem.weights()[i]
                                * band.weight(i, problem.rows().view().at(i), signs[i]))
                .toArray();
        for (int p = 0; p < kept.length; p++) {
            for (int q = 0; q < p; q++) {
                double expected = 0;
                for (int i = 0; i < ROWS; i++) {
                    expected += weights[i] * cells[i][kept[p]] * cells[i][kept[q]];
                }
                assertThat(lines[p][q]).isCloseTo(expected, within(1e-12));
            }
        }
    }
}
