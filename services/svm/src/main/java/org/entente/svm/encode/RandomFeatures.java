package org.entente.svm.encode;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;

/**
 * Random Fourier features (Rahimi and Recht): with d = count / 2 frequencies vₖ ~ N(0, 2·gamma·I), feature 2k is
 * √(1/d)·cos(vₖ·x) and feature 2k + 1 is √(1/d)·sin(vₖ·x). An odd count ends with the mean of such a pair, which keeps
 * the kernel's estimate unbiased.
 *
 * <p>Every machine derives the same bits: the platform specifies {@link Random} and {@link StrictMath} exactly, and
 * each product vₖ·x is summed in the order of the inputs.
 */
public record RandomFeatures(double gamma, int count, long seed) implements KernelMap {
    /** The most inputs × frequencies: 64 MB. */
    public static final int MAX_ENTRIES = 1 << 24;

    public RandomFeatures {
        if (!(gamma > 0 && gamma <= 1e60) || count < 1 || count > MAX_ENTRIES) {
            throw new IllegalArgumentException("the kernel needs a gamma above 0, up to 1e60, and a feature or more");
        }
    }

    public int frequencyCount() {
        return (count + 1) / 2;
    }

    /** √(1/d). */
    public double amplitude() {
        return StrictMath.sqrt(2.0 / count);
    }

    @Override
    public void check(int inputs) {
        if ((long) inputs * frequencyCount() > MAX_ENTRIES) {
            throw new IllegalArgumentException("a kernel on " + inputs + " inputs can have at most "
                    + 2L * (MAX_ENTRIES / inputs) + " features, not " + count);
        }
    }

    /** Entry {@code input · frequencyCount() + k} is that input's part of vₖ. */
    public float[] frequencies(int inputs) {
        Random random = new Random(seed);
        double deviation = StrictMath.sqrt(2 * gamma);
        float[] frequencies = new float[inputs * frequencyCount()];
        for (int i = 0; i < frequencies.length; i++) {
            frequencies[i] = (float) (deviation * random.nextGaussian());
        }
        return frequencies;
    }

    @Override
    public BiConsumer<EncodedRow, double[]> mapper(int inputs) {
        float[] frequencies = frequencies(inputs);
        return (row, out) -> {
            project(row, frequencies, out);
            turnIntoWaves(out);
        };
    }

    private void project(EncodedRow row, float[] frequencies, double[] angles) {
        int width = frequencyCount();
        Arrays.fill(angles, 0, width, 0);
        for (int entry = 0; entry < row.entries(); entry++) {
            int from = row.index(entry) * width;
            double value = row.value(entry);
            for (int k = 0; k < width; k++) {
                angles[k] += value * frequencies[from + k];
            }
        }
    }

    /** In place, from the top down, so that no angle is overwritten before it is read. */
    private void turnIntoWaves(double[] out) {
        double amplitude = amplitude();
        for (int k = frequencyCount() - 1; k >= 0; k--) {
            double cos = amplitude * StrictMath.cos(out[k]);
            double sin = amplitude * StrictMath.sin(out[k]);
            if (2 * k + 1 < count) {
                out[2 * k] = cos;
                out[2 * k + 1] = sin;
            } else {
                out[2 * k] = (cos + sin) / 2;
            }
        }
    }
}
