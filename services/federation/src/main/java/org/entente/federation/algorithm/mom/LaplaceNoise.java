package org.entente.federation.algorithm.mom;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** White Laplace noise of a given standard deviation, or none. */
record LaplaceNoise(@Nullable Double deviation, RandomGenerator random) {

    double[] perturb(double[] vector) {
        double[] perturbed = vector.clone();
        if (deviation != null && deviation > 0) {
            double scale = deviation / Math.sqrt(2);
            for (int i = 0; i < perturbed.length; i++) {
                perturbed[i] += (random.nextBoolean() ? scale : -scale) * random.nextExponential();
            }
        }
        return perturbed;
    }
}
