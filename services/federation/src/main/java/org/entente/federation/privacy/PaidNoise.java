package org.entente.federation.privacy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;

/**
 * Noise that has been paid for: the only way by which anything derived from rows leaves in a private session.
 *
 * @param delta the chance that is allowed of naming something that one row alone has
 */
record PaidNoise(NoiseSampler noise, long sigma, double delta, int members) {
    /** The integer that stands for 1. Fractions are cut towards 0, so that no row's part grows past its bound. */
    static final double GRID = 1 << 20;

    /** An empty bin passes this many deviations three times in a million. */
    private static final double DEVIATIONS = 4.5;

    /** The federation's totals. Each site adds the whole noise, so that it need not trust the others to add theirs. */
    Flow<double[]> sum(long[] values) {
        double[] noised = Arrays.stream(values)
                .mapToDouble(value -> (double) (value + noise.sample(sigma)))
                .toArray();
        return Flow.sum(Topic.NOISED, new Term(Precision.COUNT, noised)).map(totals -> totals[0]);
    }

    /** The deviation of the noise in a total. */
    double deviation() {
        return (double) sigma * StrictMath.sqrt(members);
    }

    /** Whether a total count stands clear of the noise. */
    boolean clear(double count) {
        return count > DEVIATIONS * deviation();
    }

    /**
     * The names whose noised counts pass 1 + σ·√(2·ln(columns/δ)), and {@code fewest}. The noise is subgaussian, so a
     * row brings out one of its {@code columns} names by itself with a chance of δ at most.
     */
    List<String> common(Map<String, Long> counts, int columns, int fewest) {
        double threshold = 1 + (double) sigma * StrictMath.sqrt(2 * StrictMath.log(columns / delta));
        return counts.entrySet().stream()
                .filter(count -> (double) (count.getValue() + noise.sample(sigma)) >= Math.max(threshold, fewest))
                .map(Map.Entry::getKey)
                .toList();
    }
}
