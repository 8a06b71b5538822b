package org.entente.svm.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KernelsTest {
    private final Random random = new Random(1);

    @Test
    void vectorAndScalarKernelsGiveTheSameBits() {
        assumeTrue(Simd.vectorKernels().isPresent(), "This runtime has no 256-bit vectors");
        Kernels vector = Simd.vectorKernels().orElseThrow();
        Kernels scalar = new ScalarKernels();
        for (int length = 0; length < 70; length++) {
            double[][] x = {draw(80), draw(80), draw(80), draw(80), draw(80)};
            double[] scales = draw(5);
            double[] y = draw(80);
            double[] same = y.clone();
            assertThat(vector.dot(x[0], 3, y, 2, length)).isEqualTo(scalar.dot(x[0], 3, y, 2, length));
            vector.add(y, length, scales[0], x[0], 5);
            scalar.add(same, length, scales[0], x[0], 5);
            vector.addProducts(y, length, scales[1], x[1], 7, x[2]);
            scalar.addProducts(same, length, scales[1], x[1], 7, x[2]);
            vector.addFour(y, length, scales, x, 1);
            scalar.addFour(same, length, scales, x, 1);
            assertThat(y).isEqualTo(same);
        }
    }

    @Test
    void agreesWithPlainSumsAtEveryLength() {
        for (int length = 0; length < 40; length++) {
            double[][] x = IntStream.range(0, 7).mapToObj(k -> draw(40)).toArray(double[][]::new);
            double[] scales = draw(7);
            double[] y = new double[41];
            Simd.combine(y, length, scales, x, 7);
            double dot = 0;
            for (int i = 0; i < length; i++) {
                int at = i;
                double expected = IntStream.range(0, 7)
                        .mapToDouble(k -> scales[k] * x[k][at])
                        .sum();
                assertThat(y[i]).isCloseTo(expected, within(1e-12));
                dot += x[0][i + 1] * x[1][i];
            }
            assertThat(Arrays.copyOfRange(y, length, y.length)).containsOnly(0);
            assertThat(Simd.dot(x[0], 1, x[1], length)).isCloseTo(dot, within(1e-12));
        }
    }

    private double[] draw(int length) {
        return random.doubles(length, -1, 1).toArray();
    }
}
