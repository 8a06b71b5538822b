package org.entente.federation.algorithm.splitting;

import java.util.Arrays;

/** Proposition 1: the projection onto {(μ, ν): 0 ≤ μₖ ≤ ν for every k}. */
final class EpigraphProjection {
    private EpigraphProjection() {}

    /** Projects (u, v): overwrites u with μ, and returns ν. */
    static double project(double[] u, double v) {
        // ν is at least max(0, v), so only entries above that need sorting.
        double floor = Math.max(0, v);
        double[] sorted = Arrays.stream(u).filter(entry -> entry > floor).toArray();
        Arrays.sort(sorted);
        double sum = v;
        int count = 1;
        for (int k = sorted.length - 1; k >= 0 && sorted[k] > sum / count; k--) {
            sum += sorted[k];
            count++;
        }
        double nu = Math.max(0, sum / count);
        for (int k = 0; k < u.length; k++) {
            u[k] = Math.max(0, Math.min(nu, u[k]));
        }
        return nu;
    }
}
