package org.entente.federation.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.entente.federation.plan.Rehearsal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscreteGaussianTest {
    private static final int DRAWS = 100_000;

    /** Bins of {@code width} integers out to 4σ, and beyond them one bin for both tails. */
    @ParameterizedTest
    @CsvSource({"1,1", "3,1", "10,1", "50000000,5000000", "400000000000,40000000000"})
    void passesAChiSquaredTest(long sigma, long width) {
        int half = (int) (4 * sigma / width);
        NoiseSampler noise = new DiscreteGaussian(Rehearsal.seeded(sigma));
        int[] seen = new int[2 * half + 1];
        for (int draw = 0; draw < DRAWS; draw++) {
            long bin = Math.floorDiv(noise.sample(sigma), width) + half;
            seen[bin < 0 || bin > 2L * half ? 2 * half : (int) bin]++;
        }
        double[] expected = IntStream.rangeClosed(0, 2 * half)
                .mapToDouble(bin -> DRAWS * mass((bin - half) * width, width, sigma))
                .toArray();
        expected[2 * half] = DRAWS - Arrays.stream(expected, 0, 2 * half).sum();
        double chiSquared = IntStream.range(0, seen.length)
                .mapToDouble(bin -> Math.pow(seen[bin] - expected[bin], 2) / expected[bin])
                .sum();
        int freedom = 2 * half;
        assertThat(chiSquared).isLessThan(freedom + 4 * Math.sqrt(2.0 * freedom));
    }

    /** From σ = 1 on, the normalising sum is σ√(2π) to eight digits. */
    private static double mass(long from, long width, long sigma) {
        double middle = (double) from + (double) (width - 1) / 2;
        return (double) width
                * Math.exp(-Math.pow(middle / (double) sigma, 2) / 2)
                / ((double) sigma * Math.sqrt(2 * Math.PI));
    }
}
